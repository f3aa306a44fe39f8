"""The pages of a section's rule checks."""
