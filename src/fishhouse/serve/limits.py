"""What a client may use up."""

from dataclasses import dataclass

MESSAGE_BYTES = 1024 * 1024
LOGIN_MESSAGE_BYTES = 10_000
LOGIN_SECONDS = 10
OPEN_RESULTS = 32
PREPARED_STATEMENTS = 1000
TEMPORARY_VIEWS = 1000


@dataclass(frozen=True)
class Limits:
    query_seconds: float = 120
    memory_mb: int = 2048
    connections: int = 50
