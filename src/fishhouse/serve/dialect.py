"""Translates a PostgreSQL query into DuckDB's SQL."""

import re
from dataclasses import dataclass
from functools import lru_cache

import sqlglot
from sqlglot import exp
from sqlglot.dialects.postgres import Postgres
from sqlglot.errors import ErrorLevel, ParseError, SqlglotError, UnsupportedError
from sqlglot.optimizer.normalize_identifiers import normalize_identifiers
from sqlglot.tokens import Token, TokenType

from fishhouse.serve import catalog_rewrites, rewrites
from fishhouse.serve.errors import NOT_SUPPORTED, READ_ONLY, SYNTAX, SqlError, read_only
from fishhouse_udfs.catalog import functions

POSTGRES = Postgres()
AS_WRITTEN = {"ARRAY_UPPER", "BTRIM", "DATE_TRUNC", "LOG", "QUOTE_IDENT", "ROUND", "TO_CHAR"}


class Parser(Postgres.parser_class):  # type: ignore[misc]
    # sqlglot would take an estimator for another database's function of the same name.
    FUNCTIONS = {  # noqa: RUF012
        name: builder
        for name, builder in Postgres.parser_class.FUNCTIONS.items()
        if name not in AS_WRITTEN and name.lower() not in functions()
    }


class Tokenizer(Postgres.tokenizer_class):  # type: ignore[misc]
    # sqlglot would fold all that follows SHOW or FETCH into one token without a position.
    COMMANDS = set()  # type: ignore[var-annotated]  # noqa: RUF012


@dataclass(frozen=True)
class Translation:
    sql: str
    parameters: tuple[int, ...]
    """The numbers of the parameters that it uses."""
    reads_session: bool


def split(script: str) -> list[str]:
    """The statements, without the comments around them."""
    statements, tokens = [], []
    for token in [*_tokens(script), None]:
        if token and token.token_type != TokenType.SEMICOLON:
            tokens.append(token)
        elif tokens:
            statements.append(script[tokens[0].start : tokens[-1].end + 1])
            tokens = []
    return statements


@lru_cache(maxsize=256)
def translate(sql: str, parameter_types: tuple[str | None, ...], database: str) -> Translation:
    try:
        query = normalize_identifiers(_parse(sql), dialect=POSTGRES)
        if query.find(exp.Into, exp.Lock, exp.DML):
            raise read_only("a query that writes or locks")
        for table in [query, *query.find_all(exp.CTE, exp.From, exp.Join)]:
            _name_columns(table if table is query else table.this)
        numbers = sorted({int(each.name) for each in query.find_all(exp.Parameter)})
        root = exp.Paren(this=query)
        # Inner nodes first, so that a rewrite is free to copy its operands.
        for node in reversed(list(query.bfs())):
            new = catalog_rewrites.rewrite(node, database) or rewrites.rewrite(
                node, parameter_types
            )
            if new is not None:
                node.replace(new)
        text = root.this.sql("duckdb", comments=False, unsupported_level=ErrorLevel.RAISE)
    except UnsupportedError as error:
        raise SqlError(NOT_SUPPORTED, str(error)) from None
    except (SqlglotError, ValueError) as error:
        raise SqlError(SYNTAX, str(error)) from None
    except RecursionError:
        raise SqlError("54001", "The query is nested too deeply.") from None
    reads_session = re.search(r"postgres\.|_setting|_search_path|pg_|regclass", text, re.IGNORECASE)
    return Translation(text, tuple(numbers), bool(reads_session))


def _tokens(sql: str) -> list[Token]:
    try:
        return Tokenizer(dialect=POSTGRES).tokenize(sql)  # type: ignore[no-any-return]
    except SqlglotError:
        raise SqlError(SYNTAX, "A quote or a comment is not closed.") from None


def _parse(sql: str) -> exp.Expr:
    tokens = _without_catalog_prefixes(_tokens(sql))
    for before, word, after in zip(tokens, tokens[1:], tokens[2:], strict=False):
        # Metabase has a column named select, without quotes.
        named = (before.token_type, word.token_type) == (TokenType.ALIAS, TokenType.SELECT)
        if named and after.token_type in (TokenType.COMMA, TokenType.FROM):
            word.token_type, word.text = TokenType.IDENTIFIER, "select"
    if (verb := tokens[0].text.upper()) not in ("(", "FROM", "SELECT", "VALUES", "WITH"):
        raise SqlError(READ_ONLY, f"The warehouse is read-only, and {verb} starts no query.")
    try:
        [query] = Parser(dialect=POSTGRES).parse(tokens, sql)
    except ParseError as error:
        try:
            # DuckDB's additions to the language, which the manual's examples use.
            return sqlglot.parse_one(sql, "duckdb")
        except ParseError:
            first = error.errors[0] if error.errors else {}
            place = f' at or near "{first.get("highlight")}", line {first.get("line")}'
            raise SqlError(SYNTAX, f"Syntax error{place if first else ''}.") from None
    return query


def _without_catalog_prefixes(tokens: list[Token]) -> list[Token]:
    """pg_catalog is always searched, and sqlglot knows no function or type behind a prefix."""
    kept: list[Token] = []
    for place, token in enumerate(tokens):
        prefix = kept[-1].text.lower() if kept and token.token_type == TokenType.DOT else ""
        called = "".join(each.text for each in tokens[place + 2 : place + 3]) == "("
        if prefix == "pg_catalog" or (prefix == "information_schema" and called):
            kept.pop()
        else:
            kept.append(token)
    return kept


def _name_columns(query: exp.Expr) -> None:
    """Clients and outer queries know a column by the name that PostgreSQL gives it."""
    while isinstance(query, exp.SetOperation | exp.Subquery):
        query = query.this
    if isinstance(query, exp.Select):
        query.set("expressions", [_named(each) for each in query.expressions])


def _named(column: exp.Expr) -> exp.Expr:
    spreads = column.is_star or column.find(exp.Columns) or isinstance(column, exp.Explode)
    if spreads or isinstance(column, exp.Alias | exp.Column):
        return column
    return exp.alias_(column, _name(column), quoted=True, copy=False)


def _name(node: exp.Expr) -> str:
    if isinstance(node, exp.Cast | exp.Filter | exp.Paren | exp.Window | exp.WithinGroup):
        return _name(node.this)
    if isinstance(node, exp.Column | exp.Dot | exp.Anonymous):
        return str(node.name)
    called = isinstance(node, exp.Func) and not isinstance(node, exp.Binary)
    word = re.match(r"\w+", node.sql(POSTGRES)) if called else None
    return word[0].lower() if word else "?column?"
