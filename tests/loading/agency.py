"""An agency's database of each kind, and the config that reads it."""

import json
import sqlite3
from contextlib import closing

import duckdb

from fishhouse.config import read_config
from fishhouse.load.storing.following import load_sources
from fishhouse.workspace import Workspace

FISH = """
create table fish (fish_no integer, lake text, species text, length_cm numeric(5, 2), day date);
insert into fish values
    (1207, 'Øvre vatn', 'perch', 20.3, '2024-08-21'),
    (15, 'Øvre vatn', 'pike', null, '2024-08-22'),
    (90, 'Long Lake', 'perch', 14, null)
"""
MAPPING = """
ignore = ["fish_no"]
columns = { waterbody = "lake", caught_on = "day" }
"""


class Agency:
    def __init__(self, desk, url, connect):
        self.desk, self.url, self.connect = desk, url, connect

    @classmethod
    def sqlite(cls, desk, name="agency.sqlite"):
        return cls(desk, f"sqlite:///{name}", lambda: sqlite3.connect(desk.folder / name))

    @classmethod
    def duckdb(cls, desk):
        return cls(
            desk, "duckdb:///agency.duckdb", lambda: duckdb.connect(desk.folder / "agency.duckdb")
        )

    @classmethod
    def postgresql(cls, desk, server, monkeypatch):
        database = server.new_database()
        monkeypatch.setenv("FISH_PASSWORD", server.password)
        url = server.url(database).replace(server.password, "${FISH_PASSWORD}")
        return cls(desk, url, lambda: server.connect(database))

    def execute(self, script):
        """The rows of the last statement, if it is a query."""
        with closing(self.connect()) as connection:
            for statement in script.split(";"):
                cursor = connection.execute(statement)
            rows = cursor.fetchall() if cursor.description else None
            connection.commit()
        return rows

    def source(self, query="select * from fish", mapping=MAPPING, table="catches"):
        place = f"url = {json.dumps(self.url)}\nquery = {json.dumps(query, ensure_ascii=False)}"
        return f'[[sources]]\n{place}\ntable = "{table}"\n{mapping}\n'

    def load(self, *source, fails=False, **more):
        self.desk.write("fishhouse.toml", self.source(*source, **more))
        return self.desk.run("load", self.url, fails=fails)


def follow(desk):
    """What the first step of a build changes, without the seconds that dbt then takes."""
    workspace = Workspace.open(desk.folder)
    return load_sources(workspace, read_config(workspace.config))
