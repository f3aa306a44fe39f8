"""Strength of structural members, as pure functions on arrays.

Units are N, mm and MPa unless a function says otherwise, and compression is positive. A function that is marked
`@equation` has its unit and source there.
"""
