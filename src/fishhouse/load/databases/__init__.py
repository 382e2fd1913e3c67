"""Queries on other databases, as sheets that are then converted like a file's."""
