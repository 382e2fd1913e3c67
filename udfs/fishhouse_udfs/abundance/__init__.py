"""Abundance from marked fish."""
