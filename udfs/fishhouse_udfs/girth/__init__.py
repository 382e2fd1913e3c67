"""Selectivity from the girth of fish."""
