"""Cells, pages, charts and printing: what every sheet is written with."""
