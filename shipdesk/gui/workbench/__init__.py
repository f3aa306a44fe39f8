"""The editors of limit states and calibrations."""
