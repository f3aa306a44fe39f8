"""Hull sections and their strakes."""
