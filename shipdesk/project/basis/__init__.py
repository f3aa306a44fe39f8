"""What all checks share: the ship, materials, targets, statistics and factors."""
