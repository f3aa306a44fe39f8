"""Fatigue details and cracks, from a project to their checks."""
