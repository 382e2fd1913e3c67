"""Abundance from marked fish and from removals."""
