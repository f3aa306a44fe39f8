"""Plates, stiffened panels and grillages, with their loads and profiles."""
