"""Has the workers of a Dask cluster do the second of `building.steps`."""
