"""Changes to a project, and the ready-made values that they start from."""
