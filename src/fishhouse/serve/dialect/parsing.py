"""Reads PostgreSQL's SQL. Functions stay as they were written, for our own rules to translate."""

from itertools import pairwise
from typing import Any

from sqlglot import exp
from sqlglot.dialects.duckdb import DuckDB
from sqlglot.dialects.postgres import Postgres
from sqlglot.errors import ParseError, SqlglotError
from sqlglot.optimizer.normalize_identifiers import normalize_identifiers
from sqlglot.tokens import Token, TokenType

from fishhouse.serve.errors import READ_ONLY, SYNTAX, SqlError, read_only

OWN_SYNTAX = {"CAST", "EXTRACT", "OVERLAY", "POSITION", "SUBSTRING", "TRIM", "TRY_CAST"}
QUERY_STARTS = ("(", "FROM", "SELECT", "TABLE", "VALUES", "WITH")


def _only(known: dict[str, Any], names: set[str]) -> dict[str, Any]:
    return {name: known[name] for name in names}


class Written(Postgres):  # type: ignore[misc]
    INDEX_OFFSET = 0  # so that subscripts are left alone

    class Tokenizer(Postgres.tokenizer_class):  # type: ignore[misc]
        # sqlglot would fold all that follows SHOW or FETCH into one token without a position.
        COMMANDS = set()  # type: ignore[var-annotated]  # noqa: RUF012
        # It parses oid[] and the like only as types that it does not know.
        KEYWORDS = {  # noqa: RUF012
            word: kind
            for word, kind in Postgres.tokenizer_class.KEYWORDS.items()
            if kind != TokenType.OBJECT_IDENTIFIER
        }

    class Parser(Postgres.parser_class):  # type: ignore[misc]
        FUNCTIONS = _only(Postgres.parser_class.FUNCTIONS, {"ARRAY"})
        FUNCTION_PARSERS = _only(Postgres.parser_class.FUNCTION_PARSERS, OWN_SYNTAX)


class Extended(DuckDB):  # type: ignore[misc]
    """DuckDB's additions to the language, which the manual's examples use."""

    INDEX_OFFSET = 0
    NULL_ORDERING = Postgres.NULL_ORDERING

    class Parser(DuckDB.parser_class):  # type: ignore[misc]
        FUNCTIONS = _only(DuckDB.parser_class.FUNCTIONS, {"ARRAY"})
        FUNCTION_PARSERS = _only(DuckDB.parser_class.FUNCTION_PARSERS, OWN_SYNTAX)


POSTGRES, EXTENDED = Written(), Extended()


def tokenize(sql: str) -> list[Token]:
    try:
        return POSTGRES.tokenize(sql)  # type: ignore[no-any-return]
    except SqlglotError:
        raise SqlError(SYNTAX, "A quote or a comment is not closed.") from None


def split(script: str) -> list[str]:
    """The statements, without the comments around them."""
    statements, tokens = [], []
    for token in [*tokenize(script), None]:
        if token and token.token_type != TokenType.SEMICOLON:
            tokens.append(token)
        elif tokens:
            statements.append(script[tokens[0].start : tokens[-1].end + 1])
            tokens = []
    return statements


def parameters_n(sql: str) -> int:
    tokens = tokenize(sql) if "$" in sql else []
    numbers = [
        int(number.text)
        for sign, number in pairwise(tokens)
        if sign.token_type == TokenType.PARAMETER and number.text.isdigit()
    ]
    return min(max(numbers, default=0), 2**16 - 1)


def parse(sql: str) -> tuple[exp.Expr, bool]:
    """The query, and whether it is in PostgreSQL's own syntax."""
    tokens = _without_catalog_prefixes(tokenize(sql))
    for before, word, after in zip(tokens, tokens[1:], tokens[2:], strict=False):
        # Metabase has a column named select, without quotes.
        named = (before.token_type, word.token_type) == (TokenType.ALIAS, TokenType.SELECT)
        if named and after.token_type in (TokenType.COMMA, TokenType.FROM):
            word.token_type, word.text = TokenType.IDENTIFIER, "select"
    if (verb := tokens[0].text.upper()) not in QUERY_STARTS:
        raise SqlError(READ_ONLY, f"The warehouse is read-only, and {verb} starts no query.")
    if verb == "TABLE":
        tokens[0].token_type = TokenType.FROM
    try:
        [query], is_plain = POSTGRES.parser().parse(tokens, sql), True
    except ParseError as error:
        try:
            tokens = _without_catalog_prefixes(EXTENDED.tokenize(sql))
            [query], is_plain = EXTENDED.parser().parse(tokens, sql), False
        except ParseError:
            first = error.errors[0] if error.errors else {}
            place = f' at or near "{first.get("highlight")}", line {first.get("line")}'
            raise SqlError(SYNTAX, f"Syntax error{place if first else ''}.") from None
    if query.find(exp.Into, exp.Lock, exp.DML):
        raise read_only("a query that writes or locks")
    return normalize_identifiers(query, dialect=POSTGRES), is_plain


def _without_catalog_prefixes(tokens: list[Token]) -> list[Token]:
    """pg_catalog is always searched, and a function is found in whichever schema it is sought."""
    kept: list[Token] = []
    for place, token in enumerate(tokens):
        prefix = kept[-1].text.lower() if kept and token.token_type == TokenType.DOT else ""
        called = "".join(each.text for each in tokens[place + 2 : place + 3]) == "("
        if prefix == "pg_catalog" or (
            called and prefix in ("information_schema", "main", "public")
        ):
            kept.pop()
        else:
            kept.append(token)
    return kept
