"""Each of PostgreSQL's functions, operators and casts over the wire, against PostgreSQL itself."""

import sys
import tempfile
from collections import Counter
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from tests.postgres import running
from tests.serve.every_function import forms, verdict
from tests.serve.twin import twin_of
from tests.serving import serving
from tests.support import run


def main():
    counts = Counter()
    with tempfile.TemporaryDirectory() as folder, running() as postgres:
        run("demo", folder)
        theirs = postgres.connect(twin_of(Path(folder), postgres))
        theirs.execute("set statement_timeout = '2s'")
        with serving(folder) as server, server.connect() as ours, theirs:
            for form, types in list(forms(theirs)):
                found = verdict(form, types, ours, theirs, rows_n=40)
                if found not in ("agrees", "refused", None):
                    print(f"{form} of {', '.join(types)}: {found}")
                    found = "differs"
                counts[found] += 1
    print(", ".join(f"{counts[each]} {each}" for each in ("agrees", "refused", "differs")))


if __name__ == "__main__":
    main()
