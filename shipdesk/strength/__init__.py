"""Strength of structural members, as pure functions on arrays. N, mm and MPa; compression is positive."""
