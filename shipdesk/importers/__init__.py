"""Turns other people's files into parts of a project."""
