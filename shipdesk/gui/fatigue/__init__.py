"""The pages of fatigue details, cracks and the seaway."""
