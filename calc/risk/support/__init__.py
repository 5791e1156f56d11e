"""What the risk screening worksheet is made of."""
