"""Tables that are read, edited, copied, pasted into and imported."""
