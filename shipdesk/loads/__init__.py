"""Loads on a ship's structure, and how they combine."""
