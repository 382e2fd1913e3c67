"""Makes the declared functions callable on a DuckDB connection.

DuckDB has no aggregate UDFs and no named arguments for UDFs. So each public name is a macro that
packs its arguments into one struct, an aggregate's rows as a `list(...)`, for a private Arrow UDF.
"""

from collections.abc import Callable, Sequence
from functools import cache

import duckdb
import pyarrow as pa
from duckdb.func import FunctionNullHandling, PythonUDFType

from fishhouse_udfs.arrow import ROWS, evaluate
from fishhouse_udfs.catalog import functions
from fishhouse_udfs.declaration import (
    REQUIRED,
    Argument,
    Default,
    Field,
    Function,
    Items,
    Label,
    Struct,
    struct_type,
)

Evaluate = Callable[[Function, pa.ChunkedArray], pa.Array]
EvaluateFor = Callable[[Function, pa.ChunkedArray, int], pa.Array]


def register_udfs(connection: duckdb.DuckDBPyConnection, run: Evaluate = evaluate) -> None:
    """Add the private UDFs. They serve every cursor of the instance and cannot be added twice."""
    rows = connection.execute(
        "select function_name from duckdb_functions() where function_name like '_fishhouse%'"
    ).fetchall()
    present = {name for (name,) in rows}
    for function in functions().values():
        if _udf_name(function) not in present:
            _create_udf(connection, function, _udf_name(function), _udf(function.name, run))


def register_udfs_by_caller(
    connection: duckdb.DuckDBPyConnection, run: EvaluateFor, caller: str
) -> None:
    """As `register_udfs`, but `run` also gets the number that the SQL `caller` gives.

    DuckDB calls a UDF from any thread, and does not say for which query.
    """
    for function in functions().values():
        name = _udf_name(function)
        _create_udf(connection, function, f"{name}_for", _udf_for(function.name, run), "bigint")
        connection.execute(f"create macro {name}(_calls) as {name}_for(_calls, {caller})")


def _create_udf(
    connection: duckdb.DuckDBPyConnection,
    function: Function,
    name: str,
    udf: Callable[..., pa.Array],
    *more_types: str,
) -> None:
    connection.create_function(
        name,
        udf,
        [connection.sqltype(each) for each in (_call_type(function), *more_types)],
        connection.sqltype(struct_type(function.result_fields) if function.fields else "double"),
        type=PythonUDFType.ARROW,
        null_handling=FunctionNullHandling.SPECIAL,
    )


def create_macros(connection: duckdb.DuckDBPyConnection, *, temporary: bool) -> None:
    """Add the public names. Temporary ones leave no trace in a file, but serve one cursor only."""
    kind = "temporary macro" if temporary else "macro"
    statements = []
    for function in functions().values():
        parameters = ", ".join(parameter(each, quote=True) for each in function.arguments)
        statements += [
            f"create or replace {kind} {function.name}({parameters}) as {_body(function)}",
            f"comment on macro {function.name} is {_literal(function.summary)}",
        ]
    connection.execute(";".join(statements))


def parameter(argument: Argument, *, quote: bool = False) -> str:
    name = f'"{argument.name}"' if quote else argument.name
    return name if argument.default is REQUIRED else f"{name} := {_literal(argument.default)}"


@cache
def _udf(name: str, run: Evaluate) -> Callable[[pa.ChunkedArray], pa.Array]:
    """Kept for good: DuckDB lets go of it with the connection, and a surviving cursor crashes."""
    function = functions()[name]
    return lambda calls: run(function, calls)


@cache
def _udf_for(name: str, run: EvaluateFor) -> Callable[..., pa.Array]:
    function = functions()[name]
    return lambda calls, callers: run(function, calls, callers[0].as_py())


def _udf_name(function: Function) -> str:
    return f"_fishhouse_{function.name}"


def _call_type(function: Function) -> str:
    members = [f'"{each.name}" {each.sql_type}' for each in function.call_arguments]
    if function.aggregate:
        members.append(f"{ROWS} {struct_type(function.row_arguments)}[]")
    return f"struct({', '.join(members)})"


def _body(function: Function) -> str:
    members = _packed(function.call_arguments)
    if function.aggregate:
        members.append(f"'{ROWS}': list({{{', '.join(_packed(function.row_arguments))}}})")
    return f"{_udf_name(function)}({{{', '.join(members)}}})"


def _packed(arguments: Sequence[Argument]) -> list[str]:
    # Cast in the body: files that DuckDB 1.x can read forbid typed macro parameters.
    return [f"'{each.name}': {_value(each)}" for each in arguments]


def _value(argument: Argument) -> str:
    value = f'cast("{argument.name}" as {argument.sql_type})'
    if isinstance(argument, Label) and argument.is_day:
        return rf"regexp_replace({value}, '[ T]\d\d?:.*', '')"
    if isinstance(argument, Struct | Items) and argument.closed:
        # A cast drops the fields that it does not know, so they are sought in the type's text.
        known = "|".join(_names(argument.fields))
        others = rf"""regexp_replace(typeof("{argument.name}"), '"?\b({known})"? ', '', 'gi')"""
        other = rf"""regexp_extract({others}, '[(,] ?"?(\w+)"? ', 1)"""
        fault = f"'{argument.name} has no field ' || {other} || '. See `fishhouse functions`.'"
        return f"if({other} = '', {value}, error({fault}))"
    return value


def _names(fields: Sequence[Field]) -> list[str]:
    return [name for each in fields for name in (each.name, *_names(each.items))]


def _literal(value: Default) -> str:
    if value is None:
        return "null"
    return "'{}'".format(value.replace("'", "''")) if isinstance(value, str) else str(value)
