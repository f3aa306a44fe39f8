"""The editors of plates, panels and grillages."""
