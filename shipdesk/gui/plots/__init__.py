"""What every plot is drawn on."""
