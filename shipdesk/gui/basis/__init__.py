"""The pages of the design basis, materials, statistics, factors and catalogue."""
