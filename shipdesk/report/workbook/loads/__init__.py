"""The sheets of the hull girder's loads."""
