"""Nebraska Department of Environmental Quality: air emissions at petroleum remediation sites."""
