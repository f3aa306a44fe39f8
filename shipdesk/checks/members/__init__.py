"""The failure modes of plates, stiffened panels and grillages."""
