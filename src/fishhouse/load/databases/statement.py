"""A source's SQL, checked before a database sees it."""

from typing import TYPE_CHECKING

from fishhouse.load.problems import Problem, UnreadableError

if TYPE_CHECKING:
    from sqlglot.tokens import Token

DIALECTS = {"postgresql": "postgres", "mssql": "tsql", "access": "tsql", "mariadb": "mysql"}
DIALECTS |= {name: name for name in ("sqlite", "duckdb", "mysql", "oracle", "snowflake")}
OPENINGS = {"select", "with", "values", "table", "from", "pivot", "unpivot", "transform", "("}
WRITING = {"insert", "update", "delete", "merge", "into", "drop", "alter", "create", "truncate"}
WRITING |= {"grant", "revoke", "exec", "execute", "commit"}
GUARDED = ("sqlite", "duckdb", "postgresql")
"""These refuse to write by themselves, so a column may be called `update`."""


def reading_statement(query: str, kind: str) -> str:
    """The one query, without a closing semicolon."""
    tokens = _tokens(query, kind)
    words = [query[token.start : token.end + 1].lower() for token in tokens]
    while words[-1:] == [";"]:
        words.pop()
    if not words or words[0] not in OPENINGS or ";" in words:
        raise _refused("The query must be one SELECT statement: a source only reads.")
    if kind not in GUARDED and (writing := [word for word in words if word in WRITING]):
        raise _refused(
            f"The query has {writing[0].upper()}, and a source only reads. If that is the name of "
            "a column, quote it."
        )
    query = query[: tokens[len(words) - 1].end + 1]
    return _with_strict_names(query, tokens) if kind == "sqlite" else query


def _tokens(query: str, kind: str) -> list["Token"]:
    import sqlglot

    try:
        return list(sqlglot.tokenize(query, DIALECTS.get(kind)))
    except sqlglot.errors.TokenError:
        raise _refused("A quotation mark or a comment in the query is not closed.") from None


def _with_strict_names(query: str, tokens: list["Token"]) -> str:
    """SQLite takes a misspelt "name" for text, and gives that in every row. A `name` must exist."""
    for token in reversed(tokens):
        if query[token.start : token.start + 1] == '"':
            name = token.text.replace("`", "``")
            query = f"{query[: token.start]}`{name}`{query[token.end + 1 :]}"
    return query


def _refused(text: str) -> UnreadableError:
    return UnreadableError(Problem(0, text), advice="Correct the query.")
