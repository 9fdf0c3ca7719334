"""Rules forbid some cuts. Each is one file here, and one entry in `features.RULES`."""
