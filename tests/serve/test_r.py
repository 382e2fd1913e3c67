"""The page for R users. CI does not install R, which would more than double its downloads."""

import math
import os
import shutil
import subprocess

import pytest

from tests.manual import examples
from tests.serving import PASSWORD

SHOW = """
cat("", estimate$abundance, mortality$z, sum(catch_rates$fish_n), sum(per_set$fish_per_set), "")
with(bailey, cat(length(bailey), max(abs(bailey * (recaptured_n+1) / (caught_n+1) - marked_n))))
"""


def test_the_pages_code_runs(server, demo, tmp_path):
    needs = ["Rscript", "-e", "library(RPostgreSQL); library(dbplyr)"]
    if not shutil.which("Rscript") or subprocess.run(needs, capture_output=True).returncode:
        pytest.skip("needs R with RPostgreSQL and dbplyr")
    code = "".join(text for *_, text in examples("r", "r.md")).replace("5433", str(server.port))
    (tmp_path / "page.R").write_text(code + SHOW, encoding="utf-8")
    environment = os.environ | {"FISHHOUSE_PASSWORD": PASSWORD, "LC_ALL": "C.UTF-8"}
    output = subprocess.check_output(["Rscript", tmp_path / "page.R"], env=environment, text=True)

    abundance, z, fish_n, per_set, rows_n, baileys_miss = map(float, output.split()[-6:])
    rates = demo.where("cpue", is_recommended=True)
    assert (abundance, z) == pytest.approx((499, math.log(2)))
    assert fish_n == sum(row["fish_n"] for row in rates if row["waterbody"] == "Løyningvatn")
    assert per_set == pytest.approx(sum(row["fish_n"] / row["sets_n"] for row in rates))
    assert rows_n > 0
    assert baileys_miss < 1e-6
