"""What the screening of toxic air pollutants is made of. The browser fetches it on demand."""
