"""What the editors are built from: pages, forms and fields."""
