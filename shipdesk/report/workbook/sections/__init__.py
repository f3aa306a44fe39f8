"""The sheets about one hull section."""
