"""Tables, charts and drawings that several sheets use."""
