"""Batched numerics shared by the estimators."""
