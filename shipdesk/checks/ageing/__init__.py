"""The checks of a section through the years, as corrosion thins it."""
