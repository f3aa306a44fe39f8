"""The sheets that give the working of one item."""
