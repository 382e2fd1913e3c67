"""Translates a PostgreSQL query into DuckDB's SQL, so that it gives PostgreSQL's answer or fails.

`scopes` walks the query, inner parts first, and works out the type of each expression. The other
modules hold the rules, each of which replaces a node that DuckDB would take in another sense.
"""
