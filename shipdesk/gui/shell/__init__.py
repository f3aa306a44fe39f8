"""The main window: its tree, menus, files and long tasks."""
