import re
import shutil

from tests.manual import example, examples, shell
from tests.support import Sql, run

MODEL = """
select petersen(99, 49, 9).abundance as abundance, count(*) as rows_n
from {{ ref('fishhouse', 'cpue') }}
"""


def test_a_dbt_project_imports_ours_as_the_manual_says(tmp_path, demo_folder, demo):
    lake, project = tmp_path / "lake", tmp_path / "project"
    shutil.copytree(demo_folder, lake)
    (project / "models").mkdir(parents=True)
    (project / "models" / "mine.sql").write_text(MODEL)
    for *_, text in examples("yaml", "own-models.md"):
        if named := re.match(r"# (\w+\.yml)\n", text):
            (project / named[1]).write_text(text)
    shell(example("own-models.md", "dbt deps").replace("/srv/lakes", str(lake)), project)

    built = Sql(lake)
    assert built.row("from mine") == {"abundance": 499, "rows_n": len(demo.where("cpue"))}
    in_warehouse = {"database_name": "warehouse", "table_name": "cpue"}
    lake_column = built.one("duckdb_columns()", **in_warehouse, column_name="waterbody")
    assert lake_column["comment"] == "Lake or river."
    schemas = "select distinct schema_name from duckdb_tables() where table_name = 'stg_net_sets'"
    assert built.value(schemas) == "staging"
    assert "no record of a build" in run("status", cwd=lake)
