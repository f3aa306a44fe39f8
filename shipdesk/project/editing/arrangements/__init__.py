"""Invented midship sections of the common kinds of ship, drawn from the main dimensions."""
