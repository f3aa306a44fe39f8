"""Small widgets and dialogs that every page may use."""
