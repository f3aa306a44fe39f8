"""What every record is built from: fields with their labels and limits, units, and numbers as text."""
