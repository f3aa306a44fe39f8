"""From a project to its results: limit states, factors, verdicts and sizing."""
