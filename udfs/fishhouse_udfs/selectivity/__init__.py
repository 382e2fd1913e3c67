"""Gillnet selectivity."""
