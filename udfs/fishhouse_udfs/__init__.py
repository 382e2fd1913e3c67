"""The estimators, one sub-package per topic, and the layer that makes them SQL functions."""
