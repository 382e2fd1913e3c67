"""The warehouse over PostgreSQL's wire protocol, read-only."""
