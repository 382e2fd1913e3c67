"""The program that runs dbt for a build: `python dbt_process.py LOCK ARGUMENT...`."""

import gc
import os
import sys
import threading

import filelock


def main() -> None:
    lock, *arguments = sys.argv[1:]
    with filelock.FileLock(lock):
        threading.Thread(target=_end_with_parent, daemon=True).start()
        # dbt makes millions of lasting objects, and the default spends a tenth of a run on them.
        gc.set_threshold(200_000, 20, 20)
        from dbt.cli.main import cli

        try:
            cli(arguments)
        finally:
            gc.freeze()


def _end_with_parent() -> None:
    """The dbt of a killed build would hold on to raw.duckdb, and so fail the next build."""
    os.read(sys.stdin.fileno(), 1)
    os._exit(1)


if __name__ == "__main__":
    main()
