"""Facts about chemicals that more than one subject needs."""
