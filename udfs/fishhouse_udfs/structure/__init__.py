"""Size and age structure, and mortality from it."""
