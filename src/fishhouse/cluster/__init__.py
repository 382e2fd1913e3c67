"""A build on a Dask cluster, in three steps.

1. This machine builds what looks across waterbodies: names, settings and the staging tables.
2. Workers build the models marked `by_waterbody`, each for a range of waterbodies.
3. This machine joins their tables, builds the remaining models and runs every test.
"""
