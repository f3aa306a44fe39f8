"""The window. Data goes one way: edit, new project, worker, results, views."""
