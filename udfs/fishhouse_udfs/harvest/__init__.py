"""Yield, and the fishing that gives it."""
