"""What a user can ask: `solve`, `frontier`, `top` and `max_flow`."""
