"""The user's own limit states and calibrations."""
