"""The open document, its live results, and the workers that compute them."""
