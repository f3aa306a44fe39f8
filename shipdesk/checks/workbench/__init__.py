"""A user's own limit states and calibrations, and the verification of any check."""
