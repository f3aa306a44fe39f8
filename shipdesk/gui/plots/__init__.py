"""The plots of a check."""
