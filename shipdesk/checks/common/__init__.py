"""What the checks of every kind of item share: modes, problems, answers and verdicts."""
