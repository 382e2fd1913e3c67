"""A session's settings. They are its own, and never reach the shared DuckDB instance."""

import re
import zoneinfo
from collections.abc import Mapping

from fishhouse.serve.errors import NOT_SUPPORTED, WRONG_VALUE, SqlError, read_only

USER = "fishhouse"
SERVER_VERSION = "16.0"

FIXED = {
    "client_encoding": "UTF8",
    "datestyle": "ISO, MDY",
    "default_transaction_read_only": "on",
    "in_hot_standby": "off",
    "integer_datetimes": "on",
    "intervalstyle": "postgres",
    "is_superuser": "off",
    "lc_collate": "C",
    "lc_ctype": "C.UTF-8",
    "max_identifier_length": "63",
    "max_index_keys": "32",
    "role": "none",
    "server_encoding": "UTF8",
    "server_version": SERVER_VERSION,
    "server_version_num": "160000",
    "session_authorization": USER,
    "standard_conforming_strings": "on",
    "transaction_read_only": "on",
    "version": f"PostgreSQL {SERVER_VERSION} (fishhouse, on DuckDB)",
}
# Values that clients ask for, and that mean what the server does anyway.
EQUIVALENT = {
    "client_encoding": r"utf-?8|unicode|sql_ascii",
    "datestyle": r"iso(, ?[dmy]{3})?",
    "default_transaction_read_only": r".*",
    "role": rf"none|{USER}",
    "transaction_read_only": r".*",
}
DEFAULTS = {
    "application_name": "",
    "default_transaction_isolation": "read committed",
    "search_path": "main",
    "statement_timeout": "0",
    "timezone": "UTC",
    "transaction_isolation": "read committed",
    # These change nothing here.
    "bytea_output": "hex",
    "client_min_messages": "notice",
    "extra_float_digits": "1",
    "geqo": "on",
    "idle_in_transaction_session_timeout": "0",
    "jit": "off",
    "lock_timeout": "0",
    "row_security": "on",
}
SECONDS = {"": 0.001, "ms": 0.001, "s": 1, "min": 60, "h": 3600}


class Settings:
    def __init__(self, database: str, pid: int, startup: Mapping[str, str]) -> None:
        self.values = FIXED | DEFAULTS | {"database": database, "pid": str(pid)}
        options = re.findall(r"(?:-c ?|--)(\w+)=(\S+)", startup.get("options", ""))
        for name, value in [*startup.items(), *options]:
            if name.lower() in DEFAULTS:
                self.set(name.lower(), value)
        self._initial = dict(self.values)

    def get(self, name: str) -> str:
        if name not in self.values:
            raise SqlError("42704", f'There is no setting "{name}".')
        return self.values[name]

    def set(self, name: str, value: str | None) -> None:
        """None is the value that the session began with."""
        if name in FIXED:
            allowed = EQUIVALENT.get(name, re.escape(FIXED[name]))
            if value is not None and not re.fullmatch(allowed, value, re.IGNORECASE):
                raise SqlError(NOT_SUPPORTED, f"{name} is always {FIXED[name]} here.")
        elif name not in DEFAULTS:
            raise read_only(f"setting {name}")
        elif value is None:
            self.values[name] = self._initial[name]
        elif name == "timezone":
            self.values[name] = _zone(value)
        else:
            if name == "statement_timeout":
                _seconds(value)
            self.values[name] = value

    def reset(self) -> None:
        self.values = dict(self._initial)

    @property
    def search_path(self) -> list[str]:
        names = [each.strip(" '\"") for each in self.values["search_path"].split(",")]
        return ["main" if name == "public" else name for name in names]

    @property
    def timeout_seconds(self) -> float:
        return _seconds(self.values["statement_timeout"]) or float("inf")


def _seconds(text: str) -> float:
    duration = re.fullmatch(r"(\d+) ?(|ms|s|min|h)", text)
    if not duration:
        raise SqlError(WRONG_VALUE, f'"{text}" is no duration. Write it like 500ms, 30s or 2min.')
    return int(duration[1]) * SECONDS[duration[2]]


def _zone(name: str) -> str:
    # Java sends a fixed offset as GMT-02:00, with the POSIX sign that Etc/GMT-2 also has.
    offset = re.fullmatch(r"(?:GMT|UTC)([+-]\d\d?)(?::00)?", name)
    if name.upper() in ("UTC", "ETC/UTC", "GMT", "Z"):
        return "UTC"
    if offset:
        name = f"Etc/GMT{int(offset[1]):+}"
    try:
        return zoneinfo.ZoneInfo(name).key
    except (KeyError, ValueError, OSError):
        raise SqlError(WRONG_VALUE, f'"{name}" is no time zone like Europe/Oslo.') from None
