"""EPA's current emission factors, which both the equipment worksheet and the inventory use."""
