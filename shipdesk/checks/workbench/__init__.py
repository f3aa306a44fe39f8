"""The checks of a user's own limit states and calibrations."""
