"""Scales and otoliths: earlier lengths, and how well they are read."""
