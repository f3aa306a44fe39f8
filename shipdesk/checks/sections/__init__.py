"""The hull girder and its strakes, from a project to their checks."""
