"""Finds the lightest scantlings that pass."""
