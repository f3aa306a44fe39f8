"""Structural reliability on arrays. Nothing here knows of ships."""
