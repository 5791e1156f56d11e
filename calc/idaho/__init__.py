"""Idaho Division of Environmental Quality: air toxics policy papers, 1992."""
