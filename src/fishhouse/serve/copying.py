"""The grammar of COPY, which only ever goes to the client."""

import re
from dataclasses import dataclass

from sqlglot.tokens import Token, TokenType

from fishhouse.serve.dialect.parsing import tokenize
from fishhouse.serve.errors import NOT_SUPPORTED, SYNTAX, WRONG_VALUE, SqlError, read_only

TEXTS = (TokenType.STRING, TokenType.BYTE_STRING, TokenType.HEREDOC_STRING)
TRUTHS = {"true": True, "on": True, "1": True, "false": False, "off": False, "0": False}


@dataclass
class Layout:
    format: str = "text"
    header: bool = False
    delimiter: str = "\t"
    null: str = "\\N"
    quote: str = '"'
    escape: str = '"'
    force_quote: tuple[str, ...] = ()


def parse_copy(sql: str) -> tuple[str, Layout]:
    """The query whose rows are copied, and how."""
    tokens, depth = tokenize(sql)[1:], 0
    for place, token in enumerate(tokens):
        depth += {TokenType.L_PAREN: 1, TokenType.R_PAREN: -1}.get(token.token_type, 0)
        if place and not depth and _word(token) in ("to", "from"):
            if [_word(each) for each in tokens[place : place + 2]] != ["to", "stdout"]:
                raise read_only("COPY, other than TO STDOUT as psql's \\copy sends it,")
            return _query(sql, tokens[:place]), _layout(_options(tokens[place + 2 :]))
    raise SqlError(SYNTAX, "Write COPY (query) TO STDOUT.")


def _word(token: Token) -> str:
    return "" if token.token_type in (*TEXTS, TokenType.IDENTIFIER) else str(token.text.lower())


def _query(sql: str, tokens: list[Token]) -> str:
    text = sql[tokens[0].start : tokens[-1].end + 1]
    opening = next((each for each in tokens if each.token_type == TokenType.L_PAREN), None)
    if opening is None:
        return f"select * from {text}"
    inside = sql[opening.end + 1 : tokens[-1].start]
    table = sql[tokens[0].start : opening.start]
    return f"select {inside} from {table}" if table else inside


def _options(tokens: list[Token]) -> dict[str, list[str]]:
    """In brackets, or in the older form without them."""
    flags = {"binary", "csv"}
    names = {"delimiter", "encoding", "escape", "force_quote", "format", "header", "null", "quote"}
    options: dict[str, list[str]] = {}
    values: list[str] | None = None
    last = ""
    for token in tokens:
        word = "force_quote" if (last, _word(token)) == ("force", "quote") else _word(token)
        if word in flags and last != "format":
            options["format"], values = [word], None
        elif word in names and last not in ("force_quote", "format"):
            values = options[word] = []
        elif word not in ("(", ")", ",", "with", "as", "force"):
            if values is None or (values and values is not options.get("force_quote")):
                raise SqlError(SYNTAX, f"COPY TO has no option {token.text}.")
            values.append(word or token.text)
        last = word
    return options


def _layout(options: dict[str, list[str]]) -> Layout:
    given = {name: "".join(values) for name, values in options.items()}
    form, header = given.get("format", "text").lower(), given.get("header", "off").lower() or "on"
    if not re.fullmatch(r"utf-?8", given.get("encoding", "utf8"), re.IGNORECASE):
        raise SqlError(NOT_SUPPORTED, "COPY writes UTF8 only.")
    if form not in ("binary", "csv", "text") or header not in TRUTHS:
        raise SqlError(WRONG_VALUE, "COPY takes FORMAT text, csv or binary, and HEADER on or off.")
    only_csv = {"escape", "force_quote", "quote"}
    refused = {"binary": only_csv | {"delimiter", "null"}, "text": only_csv, "csv": set()}[form]
    if wrong := sorted(refused & given.keys()) or ["header"] * (
        form == "binary" and TRUTHS[header]
    ):
        raise SqlError(SYNTAX, f"COPY takes no {wrong[0].upper()} in the format {form}.")
    quote = given.get("quote", '"')
    layout = Layout(
        form,
        TRUTHS[header],
        given.get("delimiter", "," if form == "csv" else "\t"),
        given.get("null", "" if form == "csv" else "\\N"),
        quote,
        given.get("escape", quote),
        tuple(options.get("force_quote", ())),
    )
    signs = (layout.delimiter, layout.quote, layout.escape)
    unfit = r"[\r\n\\.a-z0-9]" if form == "text" else rf"[\r\n{re.escape(quote)}]"
    if any(len(each.encode()) != 1 for each in signs) or re.match(unfit, layout.delimiter):
        raise SqlError(WRONG_VALUE, "COPY's delimiter and quote must be distinct single signs.")
    if layout.delimiter in layout.null or re.search(r"[\r\n]", layout.null):
        raise SqlError(WRONG_VALUE, "COPY's NULL text cannot hold its delimiter or a line break.")
    return layout
