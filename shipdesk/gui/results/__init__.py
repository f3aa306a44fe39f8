"""The results pane, its plots, and the table of all checks."""
