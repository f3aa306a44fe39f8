"""The sheets about the whole project."""
