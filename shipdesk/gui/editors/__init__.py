"""The pages in the centre of the window, on which the project is edited."""
