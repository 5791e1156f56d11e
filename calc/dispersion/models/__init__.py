"""The physics alone, on plain floats and for an emission of 1 g/s. Units are m, s, K and g."""
