"""Year classes rebuilt from their catches."""
