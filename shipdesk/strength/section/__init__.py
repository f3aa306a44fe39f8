"""A hull section: how its plating is joined, its properties, and its progressive collapse.

y runs to starboard and z up, in mm.
"""
