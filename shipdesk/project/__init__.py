"""The immutable project, its file, its units and the built-in libraries."""
