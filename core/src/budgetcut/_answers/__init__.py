"""Results in the user's names and units, and their text and JSON."""
