"""A built warehouse, opened for reading its marts."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path

import duckdb

from fishhouse.errors import FishhouseError
from fishhouse.results.rows import Row
from fishhouse.text.sql import identifier
from fishhouse.workspace.connection import attach_warehouse, in_memory, register

OUTDATED = (
    "The warehouse was built by another version of fishhouse, or only in part, and lacks {}.\n"
    "Run `fishhouse build`, and then this command again. Your loaded data is kept."
)

# Where a user's model has a mart's name, the mart is in the schema `fishhouse`.
PLACES = """
    select name, arg_max({'schema': schema_name, 'rows_n': rows_n}, schema_name = 'fishhouse') as at
    from (
        select database_name, schema_name, table_name, estimated_size from duckdb_tables()
        union all select database_name, schema_name, view_name, null from duckdb_views()
    ) as relations(database_name, schema_name, name, rows_n)
    where database_name = 'warehouse' and schema_name in ('main', 'fishhouse')
    group by name
"""


class Marts:
    def __init__(self, connection: duckdb.DuckDBPyConnection) -> None:
        self._connection = connection
        self._places = {row["name"]: row["at"] for row in self.fetch(PLACES)}

    def __contains__(self, mart: str) -> bool:
        return mart in self._places

    def table(self, mart: str) -> str:
        if mart not in self:
            raise FishhouseError(OUTDATED.format(f"the mart {mart}"))
        return f"warehouse.{self._places[mart]['schema']}.{identifier(mart)}"

    def is_empty(self, mart: str) -> bool:
        self.table(mart)
        return bool(self._places[mart]["rows_n"] == 0)

    def fetch(self, query: str, *parameters: object) -> list[Row]:
        result = self._connection.execute(query, parameters)
        names = [column[0] for column in result.description]
        return [dict(zip(names, row, strict=True)) for row in result.fetchall()]

    @cached_property
    def with_functions(self) -> "Marts":
        """The SQL functions take a second to import, and few figures need them."""
        register(self._connection)
        return self

    @cached_property
    def meanings(self) -> dict[str, str]:
        rows = self.fetch(f"from {self.table('statuses')}")
        return {row["status"]: row["meaning"] for row in rows}

    @cached_property
    def scientific_names(self) -> dict[str, str | None]:
        rows = self.fetch(f"from {self.table('species')}")
        return {row["species"]: row["scientific_name"] for row in rows}

    @cached_property
    def build(self) -> Row | None:
        """None if plain dbt wrote to the warehouse last."""
        record = "from duckdb_tables() where schema_name = 'build_info' and table_name = 'build'"
        return self.fetch("from warehouse.build_info.build")[0] if self.fetch(record) else None


def open_marts(warehouse: Path) -> Marts:
    connection = in_memory()
    attach_warehouse(connection, warehouse)
    return Marts(connection)


@contextmanager
def reading(warehouse: Path) -> Iterator[Marts]:
    with in_memory() as connection:
        attach_warehouse(connection, warehouse)
        marts = Marts(connection)
        newest = f"describe {marts.table('readiness')}"
        if "next_input" not in (column["column_name"] for column in marts.fetch(newest)):
            raise FishhouseError(OUTDATED.format("columns that this one reads"))
        yield marts
