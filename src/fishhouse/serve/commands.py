"""The grammar of the commands that steer a session."""

import re

from fishhouse.serve.errors import NOT_SUPPORTED, SqlError

NAME = r'(?P<name>"[^"]+"|[\w.]+)'
SPELT_OUT = {
    "names": "client_encoding",
    "schema": "search_path",
    "session authorization": "session_authorization",
    "time zone": "timezone",
    "transaction isolation level": "transaction_isolation",
}
SETTING = rf'(?P<name>{"|".join(SPELT_OUT)}|"[^"]+"|[\w.]+)'
# Drivers send these by the dozen, and sqlglot parses few of them.
COMMANDS = {
    "begin": r"(begin|start transaction)\b(?P<modes>.*)",
    "end": r"(?P<verb>commit|end|rollback|abort)( work| transaction)?",
    "rewind": r"rollback( work| transaction)? to .+",
    "ignore": r"(?P<verb>savepoint|release|unlisten) .+",
    "set_modes": r"set (?P<lasting>session characteristics as )?transaction (?P<modes>.+)",
    "set": rf"set (session (?!authorization)|(?P<local>local ))?{SETTING}"
    r"( to | ?= ?| )(?P<value>.+)",
    "reset": rf"reset {SETTING}",
    "create_view": rf"create (?P<replace>or replace )?temp(orary)? view {NAME} as\b.+",
    # ibis 12 leaves the name out, with a recent sqlglot.
    "drop_nothing": r"drop view if exists",
    "drop_view": rf"drop view (if exists )?{NAME}( restrict)?",
    "copy": r"copy\b.+",
    "show": r"show (?P<name>.+)",
    "discard": r"discard (?P<what>\w+)",
    "deallocate": rf"deallocate (prepare )?{NAME}",
    "declare": rf"declare {NAME} (no scroll |insensitive )*cursor (with(out)? hold )?for .+",
    "fetch": rf"fetch (forward )?((?P<count>\d+|all|next) )?((from|in) )?{NAME}",
    "close": rf"close {NAME}",
}

Command = re.Match[str]


def recognise(sql: str) -> tuple[str, Command | None]:
    """The kind of command and its parts; a query has none."""
    text = " ".join(sql.split())
    for kind, pattern in COMMANDS.items():
        if command := re.fullmatch(pattern, text, re.IGNORECASE):
            return kind, command
    if re.match(r"(declare|fetch|move)\b", text, re.IGNORECASE):
        raise SqlError(NOT_SUPPORTED, "A cursor can only be fetched forward, as text.")
    return "query", None


def declared_query(sql: str) -> str:
    return re.split(r"\bcursor\s+(?:with\w*\s+hold\s+)?for\s", sql, maxsplit=1, flags=re.I)[1]


def viewed_query(sql: str) -> str:
    return re.split(r'\bview\s+(?:"[^"]+"|[\w.]+)\s+as\b', sql, maxsplit=1, flags=re.I)[1].strip()


def name_in(command: Command) -> str:
    name = command["name"]
    return name.strip('"') if name.startswith('"') else name.lower()


def setting_in(command: Command) -> str:
    name = name_in(command).lower()
    return SPELT_OUT.get(name, name)


def isolation_in(command: Command) -> str | None:
    level = re.search(r"serializable|repeatable read|read \w*committed", command["modes"].lower())
    return level[0] if level else None
