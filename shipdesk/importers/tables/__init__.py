"""Reading users' tables, however they were saved, and writing them back."""
