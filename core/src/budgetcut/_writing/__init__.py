"""Gets answers and graphs out."""
