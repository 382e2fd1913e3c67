"""The program that runs dbt: `python dbt_process.py OWN_LOCK PARENTS_LOCK`.

Each line of its input is a command: dbt's arguments, environment variables, and the nodes that
`tag:fishhouse_due` is to select. It answers with a line for each of dbt's events, and a last one
named `Done`. The commands after a `parse` use its manifest, so a build starts dbt only once.
"""

import gc
import json
import multiprocessing
import os
import sys
import threading
from contextlib import suppress
from typing import Any

import filelock

DONE, DUE = "Done", "fishhouse_due"
_printing = threading.Lock()


def main() -> None:
    own_lock, parents_lock = sys.argv[1:]
    with filelock.FileLock(own_lock):
        threading.Thread(target=_end_with_parent, args=[parents_lock], daemon=True).start()
        # dbt makes millions of lasting objects, and the default spends a tenth of a run on them.
        gc.set_threshold(200_000, 20, 20)
        from dbt.cli.main import dbtRunner

        manifest: Any = None
        usual = dict(os.environ)
        for line in sys.stdin:
            arguments, variables, due = json.loads(line)
            # Selecting some hundred nodes by name would take dbt two seconds.
            for node in manifest.nodes.values() if manifest else ():
                node.tags = [tag for tag in node.tags if tag != DUE] + [DUE] * (
                    node.unique_id in due
                )
            os.environ.clear()
            os.environ.update(usual | variables)
            done = dbtRunner(manifest, callbacks=[_pass_on]).invoke(arguments)
            _close_warehouse()
            nodes = []
            if done.success and arguments[0] == "parse":
                manifest = done.result
                nodes = [
                    _described(each) for each in manifest.nodes.values() if each.config.enabled
                ]
                gc.freeze()
            _say(DONE, "info", str(done.exception or ""), {"success": done.success, "nodes": nodes})
        gc.freeze()


def _pass_on(event: Any) -> None:
    info, data = event.info, {}
    if info.name == "LogStartLine":
        data = {"node": event.data.node_info.node_name}
        data |= {"index": event.data.index, "total": event.data.total}
    elif info.name == "LogModelResult" and info.level != "error":
        data = {"built": event.data.node_info.unique_id}
    elif info.name == "NoNodesForSelectionCriteria":
        data = {"selector": event.data.spec_raw}
    if info.level != "debug":
        _say(info.name, info.level, info.msg, data)


def _say(name: str, level: str, message: str, data: dict[str, Any]) -> None:
    with _printing:
        print("\n" + json.dumps([name, level, message, data]), flush=True)


def _described(node: Any) -> dict[str, Any]:
    return {
        "id": node.unique_id,
        "kind": node.config.materialized if node.resource_type == "model" else node.resource_type,
        "schema": node.schema,
        "alias": node.alias,
        "file": node.original_file_path.replace("\\", "/"),
        "by_waterbody": node.config.meta.get("built") == "by_waterbody",
        "parents": node.depends_on_nodes,
    }


def _close_warehouse() -> None:
    """dbt would keep it open, and so locked."""
    from dbt.adapters.duckdb.connections import DuckDBConnectionManager

    with suppress(Exception):  # which is what `env` raises if nothing was opened
        DuckDBConnectionManager.env().close()


def _end_with_parent(lock: str) -> None:
    """The dbt of a killed build would hold on to raw.duckdb, and so fail the next build.

    The parent holds the lock for as long as it wants this process. A thread that waits on standard
    input would not do: on Windows, that deadlocks the loading of OpenBLAS (numpy issue 24290).
    """
    try:
        with filelock.FileLock(lock):
            pass
        for child in multiprocessing.active_children():
            child.kill()
            child.join()
    finally:
        os._exit(1)


if __name__ == "__main__":
    main()
