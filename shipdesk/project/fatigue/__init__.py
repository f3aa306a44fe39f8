"""Weld details and cracks, with their loadings and S-N curves."""
