"""The pages of the hull: the section editor, and the girder with its loads and its collapse."""
