"""Synthetic lakes with known truth.

Nothing here imports the estimators, so that a mistake in a formula cannot stand on both sides.
"""
