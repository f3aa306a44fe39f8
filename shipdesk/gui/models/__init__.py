"""Qt item models over the immutable project and its results."""
