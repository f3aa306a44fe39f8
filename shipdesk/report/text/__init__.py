"""Results as words, console tables and JSON."""
