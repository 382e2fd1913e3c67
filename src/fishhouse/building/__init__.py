"""Builds: running dbt, publishing its file, and keeping the record."""
