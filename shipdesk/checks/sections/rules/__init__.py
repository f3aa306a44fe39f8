"""A section's checks after IACS CSR, on its net scantlings."""
