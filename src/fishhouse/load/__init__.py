"""Files into the input tables, all or nothing."""
