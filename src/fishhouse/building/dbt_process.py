"""The program that runs dbt for a build: `python dbt_process.py LOCK shipped|mixed ARGUMENT...`."""

import gc
import os
import sys
import threading
from typing import Any

import filelock
import jinja2


def main() -> None:
    lock, project, *arguments = sys.argv[1:]
    with filelock.FileLock(lock):
        threading.Thread(target=_end_with_parent, daemon=True).start()
        # dbt makes millions of lasting objects, and the default spends a tenth of a run on them.
        gc.set_threshold(200_000, 20, 20)
        _compile_templates_once()
        if project == "shipped":
            _skip_schema_checks()
        from dbt.cli.main import cli

        try:
            cli(arguments)
        finally:
            gc.freeze()


def _compile_templates_once() -> None:
    """dbt compiles a model both to parse and to run it, and a description at each of its uses."""
    compile_anew, compiled = jinja2.Environment.compile, {}

    def compile_once(environment: jinja2.Environment, source: Any, *more: Any, **named: Any) -> Any:
        if more or named or not isinstance(source, str):
            return compile_anew(environment, source, *more, **named)
        key = type(environment), source
        if key not in compiled:
            compiled[key] = compile_anew(environment, source)
        return compiled[key]

    jinja2.Environment.compile = compile_once  # type: ignore[method-assign,assignment]


def _skip_schema_checks() -> None:
    """They are a third of the parse, and the tests make them on our own files with plain dbt."""
    from dbt_common.dataclass_schema import dbtClassMixin

    dbtClassMixin.validate = classmethod(lambda cls, data: None)  # type: ignore[method-assign,assignment]


def _end_with_parent() -> None:
    """The dbt of a killed build would hold on to raw.duckdb, and so fail the next build."""
    os.read(sys.stdin.fileno(), 1)
    os._exit(1)


if __name__ == "__main__":
    main()
