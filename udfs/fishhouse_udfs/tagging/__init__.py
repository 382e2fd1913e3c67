"""Survival, mortality, growth and movement from tagged fish."""
