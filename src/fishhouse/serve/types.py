"""The PostgreSQL types that DuckDB's arrive as."""

from dataclasses import dataclass

from duckdb.sqltypes import DuckDBPyType


@dataclass(frozen=True)
class PgType:
    name: str
    oid: int
    array_oid: int
    sql_name: str
    size: int
    category: str
    cast_name: str
    """What a bound parameter is cast to."""
    takes: str = ""
    """The DuckDB types that arrive as this one."""


TYPES = [
    PgType("bool", 16, 1000, "boolean", 1, "B", "boolean", "boolean"),
    PgType("bytea", 17, 1001, "bytea", -1, "U", "bytea", "blob"),
    PgType("char", 18, 1002, '"char"', 1, "Z", "text"),
    PgType("name", 19, 1003, "name", 64, "S", "text"),
    PgType("int8", 20, 1016, "bigint", 8, "N", "bigint", "bigint uinteger"),
    PgType("int2", 21, 1005, "smallint", 2, "N", "smallint", "smallint tinyint utinyint"),
    PgType("int4", 23, 1007, "integer", 4, "N", "integer", "integer usmallint"),
    PgType("text", 25, 1009, "text", -1, "S", "text", 'varchar enum null "null"'),
    PgType("oid", 26, 1028, "oid", 4, "N", "oid"),
    PgType("json", 114, 199, "json", -1, "U", "json", "struct map union"),
    PgType("float4", 700, 1021, "real", 4, "N", "real", "float"),
    PgType("float8", 701, 1022, "double precision", 8, "N", "float8", "double"),
    PgType("bpchar", 1042, 1014, "character", -1, "S", "text"),
    PgType("varchar", 1043, 1015, "character varying", -1, "S", "text"),
    PgType("date", 1082, 1182, "date", 4, "D", "date", "date"),
    PgType("time", 1083, 1183, "time without time zone", 8, "D", "time", "time"),
    PgType(
        *("timestamp", 1114, 1115, "timestamp without time zone", 8, "D", "timestamp"),
        takes="timestamp timestamp_s timestamp_ms timestamp_ns",
    ),
    PgType("timestamptz", 1184, 1185, "timestamp with time zone", 8, "D", "timestamptz"),
    PgType("interval", 1186, 1187, "interval", 16, "T", "interval", "interval"),
    PgType("numeric", 1700, 1231, "numeric", -1, "N", "numeric", "decimal hugeint ubigint"),
    PgType("uuid", 2950, 2951, "uuid", 16, "U", "uuid", "uuid"),
    PgType("jsonb", 3802, 3807, "jsonb", -1, "U", "json"),
]
NAMED = {each.name: each for each in TYPES}
BY_OID = {each.oid: each for each in TYPES}
BY_ARRAY_OID = {each.array_oid: each for each in TYPES}
_ARRIVES_AS = {name: each for each in TYPES for name in each.takes.split()}
_ARRIVES_AS["timestamp with time zone"] = NAMED["timestamptz"]


@dataclass(frozen=True)
class Column:
    name: str
    oid: int


def oid_of(kind: DuckDBPyType) -> int | None:
    """A list of plain values is an array, and anything deeper is JSON."""
    if str(kind) == "JSON":
        return NAMED["json"].oid
    if kind.id in ("list", "array"):
        member = BY_OID.get(oid_of(kind.children[0][1]) or 0)  # type: ignore[arg-type]
        return member.array_oid if member and member.name != "json" else NAMED["json"].oid
    found = _ARRIVES_AS.get(kind.id)
    return found.oid if found else None


def pg_type_of(name: str) -> PgType | None:
    """By DuckDB's name for a type that is no list."""
    name = name.lower().partition("(")[0]
    return _ARRIVES_AS.get(name) or NAMED.get({"int": "int4", "real": "float4"}.get(name, name))
