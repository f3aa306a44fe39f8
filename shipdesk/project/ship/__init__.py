"""The ship afloat: its weights in still water, and the seas that it meets."""
