"""A hull section: how its plating is joined, its cells, properties, shear flow and progressive collapse.

Units are N and mm, with y to starboard and z up. An array of points has y in its first row and z in its second.
"""
