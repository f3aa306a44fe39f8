"""Fatigue of welded details, as pure functions on arrays. Every stress is a range, in MPa."""
