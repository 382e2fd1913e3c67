"""Helpers that drive the product as a user does."""

import csv
import json
import os
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pyarrow as pa
import pytest

import fishhouse

ROOT = Path(__file__).resolve().parents[1]
SHARED = ROOT.parent / "shared"
BIN = Path(sys.executable).parent


def unavailable(reason):
    """Skip in a user's clone, but never in CI."""
    if os.environ.get("CI") == "true":
        pytest.fail(reason)
    pytest.skip(reason)


def shared(name):
    if not (SHARED / name).exists():
        unavailable(f"../shared/{name} is not distributed with the project")
    return SHARED / name


def read_csv(path, encoding="utf-8", **options):
    with path.open(encoding=encoding, newline="") as file:
        return list(csv.DictReader(file, **options))


def reference(name):
    return json.loads(shared(f"reference/{name}.json").read_text())


def assert_matches(case, got):
    """Compare every expected value of a reference case, at the case's own tolerance."""
    for name, expected in case["expected"].items():
        rtol = case.get("rtol_by_name", {}).get(name, case["rtol"])
        assert abs(got[name] - expected) <= rtol * abs(expected) + 1e-12, (
            name,
            got[name],
            expected,
        )


def close_to(value, rel=1e-6):
    """Like pytest.approx, for nested results that also hold text and NULLs."""
    if isinstance(value, dict):
        return {name: close_to(each, rel) for name, each in value.items()}
    if isinstance(value, list):
        return [close_to(each, rel) for each in value]
    return pytest.approx(value, rel=rel, abs=1e-9) if isinstance(value, float) else value


class Sql:
    """Queries that return dicts. Keyword arguments become tables, from rows or from columns."""

    def __init__(self, workspace=None):
        self.connection = fishhouse.connect(workspace)

    def rows(self, query, *parameters, **tables):
        for name, data in tables.items():
            table = pa.table(data) if isinstance(data, dict) else pa.Table.from_pylist(data)
            self.connection.register(name, table)
        result = self.connection.execute(query, parameters)
        names = [column[0] for column in result.description]
        return [dict(zip(names, row, strict=True)) for row in result.fetchall()]

    def row(self, query, *parameters, **tables):
        [row] = self.rows(query, *parameters, **tables)
        return row

    def value(self, query, *parameters, **tables):
        [value] = self.row(query, *parameters, **tables).values()
        return value

    def where(self, mart, **equal):
        conditions = " and ".join(f'"{name}" is not distinct from ?' for name in equal) or "true"
        return self.rows(f"from {mart} where {conditions}", *equal.values())

    def one(self, mart, **equal):
        [row] = self.where(mart, **equal)
        return row


def run(*arguments, cwd=None, fails=False):
    """Run the command, and return its output; or its error message, if it must fail."""
    done = subprocess.run(
        [sys.executable, "-m", "fishhouse", *map(str, arguments)],
        cwd=cwd,
        capture_output=True,
        encoding="utf-8",
    )
    assert (done.returncode != 0) == fails, done.stdout + done.stderr
    assert "Traceback" not in done.stderr
    return done.stderr if fails else done.stdout


def write_csv(path, rows):
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list({name: None for row in rows for name in row}))
        writer.writeheader()
        writer.writerows(rows)


class Scenarios:
    """Input rows that many tests contribute, each for its own lake, to one slow build."""

    def __init__(self):
        self.tables = {}
        self.settings = []
        self.sources = []
        self.scripts = []

    def add(self, table, columns, rows, **constants):
        names = columns.split()
        records = [constants | dict(zip(names, row, strict=True)) for row in rows]
        self.tables.setdefault(table, []).extend(records)

    def set(self, waterbody, toml):
        self.settings.append(f"[settings.waterbody.{json.dumps(waterbody)}]\n{toml}")

    def query(self, script, source):
        """Rows that `script` puts in agency.sqlite, and the rest of a source that reads them."""
        self.scripts.append(script)
        self.sources.append(f'[[sources]]\nurl = "sqlite:///agency.sqlite"\n{source}')

    def build(self, folder):
        run("init", folder)
        with closing(sqlite3.connect(folder / "agency.sqlite")) as database:
            database.executescript(";".join(self.scripts))
        sources = list(self.sources)
        for table, rows in self.tables.items():
            write_csv(folder / f"{table}.csv", rows)
            sources.append(f'[[sources]]\npath = "{table}.csv"\ntable = "{table}"')
        (folder / "fishhouse.toml").write_text("\n".join(sources + self.settings), encoding="utf-8")
        run("build", cwd=folder)
        return Sql(folder)

    def findings(self, warehouse, waterbody):
        """The findings on a lake's rows as (finding, value), traced by file and line."""
        return sorted(
            (each["finding"], each["value"])
            for each in warehouse.rows("from data_findings where line is not null")
            if each["row_key"] is None
            and self.tables[each["input_table"]][each["line"] - 2].get("waterbody") == waterbody
        )
