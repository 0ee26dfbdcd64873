"""The formats of the OEIS, and what the catalogue knows of its entries."""
