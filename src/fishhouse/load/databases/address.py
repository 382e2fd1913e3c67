"""Where a database is, what it is called, and what must never be said of it."""

import os
import re
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import quote, quote_plus, unquote, unquote_plus

from fishhouse.config.urls import SECRET, VARIABLE, account_of, file_of, passwords_in
from fishhouse.load.problems import Problem, UnreadableError
from fishhouse.workspace import Workspace

SIGNATURES = {
    "sqlite": rb"SQLite format 3\x00",
    "duckdb": rb"(?s).{8}DUCK.{2}\x00\x00",
    "access": rb"\x00\x01\x00\x00Standard (Jet|ACE) DB",
}


def database_kind(path: Path) -> str | None:
    """That of a file which is a database."""
    if not path.is_file():
        return None
    with path.open("rb") as content:
        start = content.read(32)
    return next((kind for kind, sign in SIGNATURES.items() if re.match(sign, start)), None)


def database_name(workspace: Workspace, url: str) -> str:
    """How its rows are known. A new account, driver or option leaves the name as it is."""
    if (file := file_of(url)) and not VARIABLE.search(file[1]):
        return workspace.name_of(workspace.root / file[1])
    account = account_of(url)
    place, _, options = url.replace(f"//{account}@", "//", 1).partition("?")
    place = file[1] if file else re.sub(r"\+\w+://", "://", place, count=1)
    if place.rstrip("/").endswith(":"):
        named = r"(?i)\b(?:dsn|dbq|server|host|database|dbname|service)=([^;&]+)"
        place = f"{place.rstrip('/')}//" + "/".join(re.findall(named, unquote_plus(options)))
    return VARIABLE.sub(r"\1", place).replace("#", "%23")


def unreachable(text: str) -> UnreadableError:
    advice = "Rows that were loaded before are as they were."
    return UnreadableError(Problem(0, text), advice=advice)


@dataclass(frozen=True)
class Address:
    """A URL with its variables filled in. It is never stored or shown."""

    url: str = field(repr=False)
    secrets: frozenset[str] = field(repr=False)

    @classmethod
    def of(cls, written: str) -> "Address":
        if unset := [name for name in VARIABLE.findall(written) if not os.environ.get(name)]:
            raise unreachable(f"The environment variable {unset[0]} is not set.")
        account = account_of(written)
        account_end = written.index("//") + 2 + len(account) if account else 0
        secrets = {os.environ[name] for name in VARIABLE.findall(account)}
        secrets.add(os.environ.get("PGPASSWORD", ""))

        def filled(variable: re.Match[str]) -> str:
            value, before = os.environ[variable[1]], written[: variable.start()]
            if before.lower().endswith(("password=", "pwd=")):
                secrets.add(value)
            return (
                quote(value, safe=":") if variable.end() <= account_end or "?" in before else value
            )

        url = VARIABLE.sub(filled, written)
        password = account_of(url).partition(":")[2]
        if "@" in password:  # a driver would take its tail for the server, and say so
            raise unreachable("In a password within a URL, write @ as %40.")
        secrets |= {url, *passwords_in(url)} if not file_of(url) else set(passwords_in(url))
        spellings = (str, unquote, quote_plus, lambda each: quote(each, safe=""), _as_in_repr)
        return cls(url, frozenset(spell(each) for each in secrets if each for spell in spellings))

    def without_secrets(self, message: str) -> str:
        for secret in sorted(self.secrets, key=len, reverse=True):
            message = message.replace(secret, "***")
        return SECRET.sub(lambda found: found[0].replace(found[1], "***"), message)


def _as_in_repr(text: str) -> str:
    return repr(text)[1:-1]
