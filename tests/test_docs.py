"""The manual: its reference is current, its links lead somewhere, and its examples run."""

import contextlib
import json
import re
import shutil
import socket
import sys
from unittest import mock

import openpyxl
import pytest

from docs.generate import pages
from tests.loading.support import CASES, Desk
from tests.manual import PAGES, example, examples, shell, start_shell
from tests.report.support import Page
from tests.support import Sql, read_csv, run, unavailable

# Examples other than SQL, counted by page, with the file that runs them.
RUN_BY = {
    "README.md": (2, "test_docs.py; app/test_package.py installs, and .ci/run calls make"),
    "bi.md": (2, "test_docs.py"),
    "cluster.md": (1, "marts/test_cluster_build.py"),
    "databases.md": (2, "loading/test_databases.py"),
    "findings.md": (2, "test_docs.py"),
    "first-estimate.md": (9, "loading/test_builds.py"),
    "fishing-rules.md": (1, "test_docs.py"),
    "loading.md": (1, "test_docs.py"),
    "development.md": (5, "graph/test_extending.py"),
    "own-models.md": (5, "app/test_own_dbt_project.py and test_docs.py"),
    "mappings.md": (5, "test_docs.py and loading/test_expressions.py"),
    "mark-recapture.md": (1, "test_docs.py"),
    "querying.md": (1, "test_docs.py"),
    "questions.md": (1, "loading/test_questions.py"),
    "r.md": (6, "serve/test_r.py"),
    "report.md": (1, "test_docs.py"),
    "scheduled-runs.md": (3, "test_docs.py"),
    "simulation.md": (1, "app/test_simulate.py"),
    "summary.md": (1, "test_docs.py"),
    "workspaces.md": (1, "test_docs.py"),
    "yield.md": (1, "test_docs.py"),
}


@pytest.fixture
def lakes(tmp_path, demo_folder, demo):
    return shutil.copytree(demo_folder, tmp_path / "fishhouse-demo")


def test_the_reference_pages_are_current(demo_folder, demo):
    for path, text in pages(demo_folder).items():
        assert path.read_text(encoding="utf-8") == text, "run `make docs`"


def test_links_lead_to_files():
    for page in PAGES:
        for target in re.findall(r"\]\(([^)#:]+)[)#]", page.read_text(encoding="utf-8")):
            assert (page.parent / target).exists(), (page.name, target)


def test_no_example_is_added_without_its_test():
    found = [page for page, language, _ in examples() if language != "sql"]
    assert {page: found.count(page) for page in found} == {
        page: count for page, (count, _) in RUN_BY.items()
    }


def test_the_queries_give_rows_on_the_demo(demo):
    queries = [text for *_, text in examples("sql")]
    assert queries
    assert [query for query in queries if not demo.rows(query)] == []


def test_the_readme_leads_from_one_seasons_files_to_advice_in_five_commands(tmp_path):
    shutil.copy(CASES / "one_season/garn.csv", tmp_path / "nets.csv")
    fish = read_csv(CASES / "one_season/fisk.csv", "utf-8-sig", delimiter=";")
    book = openpyxl.Workbook()
    for row in (fish[0], *(each.values() for each in fish)):
        book.active.append([int(cell) if cell.isdigit() else cell for cell in row])
    book.save(tmp_path / "fish.xlsx")
    commands = example("README.md", "fishhouse init")
    assert len(commands.splitlines()) <= 5
    # At a terminal, the load asks this.
    built = shell(commands.replace("fish.xlsx", "fish.xlsx -a mesh_bar_mm.measure=bar"), tmp_path)
    assert "`fishhouse summary`" in built
    page = Page(tmp_path / "my-lakes/report.html")
    opening = page.opening("Lomtjønna")
    assert f"A net caught {155 / 24:.1f} fish a night" in opening["What lives here"]
    assert opening["What is changing"].startswith("This data cannot tell.")
    assert "mm is the best bar mesh tried" in opening["What to do"]
    assert {"Is it overfished?", "Maturity", "Condition"} <= set(page.exhibits("Lomtjønna"))


def test_the_python_example(lakes, demo):
    names = {}
    with contextlib.chdir(lakes.parent):
        exec(example("querying.md", "import fishhouse"), names)
    assert len(names["frame"]) == len(demo.where("cpue"))
    assert names["own"].execute("select petersen(99, 49, 9).abundance").fetchall() == [(499,)]


def test_reports_and_exports(lakes):
    shell(example("report.md", "fishhouse report") + example("bi.md", "fishhouse export"), lakes)
    for file in ("løyningvatn.html", "export/cpue.parquet", "out/cpue.csv", "export/marts.xlsx"):
        assert (lakes / file).stat().st_size
    assert list((lakes / "figures").glob("*.png"))


def test_the_summary_and_its_json(lakes):
    assert "What lives here" in shell(example("summary.md", "fishhouse summary"), lakes)
    waters = json.loads((lakes / "summary.json").read_text(encoding="utf-8"))["waters"]
    assert "Løyningvatn" in [water["waterbody"] for water in waters]


def test_the_server_and_psql(lakes):
    if not shutil.which("psql"):
        unavailable("psql is not installed")
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = str(free.getsockname()[1])
    serve, psql = example("bi.md", "psql").replace("5433", port).splitlines()
    with start_shell(serve.replace("... ", "secret exec "), lakes) as server:
        try:
            assert port in server.stdout.readline() + server.stdout.readline()
            query = "select (petersen(99, 49, 9)).abundance"
            assert "499" in shell(f"{psql} -c '{query}'", lakes, PGPASSWORD="secret")
        finally:
            server.terminate()


def test_cron_and_a_partial_build_with_an_own_model(lakes):
    [job] = re.findall(r"\*  /srv/venv/bin/(.*)", example("scheduled-runs.md", "MAILTO"))
    assert shell(job.replace("/srv/lakes", str(lakes)), lakes.parent) == ""
    (lakes / "models").mkdir()
    (lakes / "models/survey_totals.sql").write_text(example("own-models.md", "ref('cpue')"))
    shell(example("scheduled-runs.md", "--select"), lakes)
    built = Sql(lakes)
    assert built.value("select sum(fish_n) from survey_totals") == sum(
        row["fish_n"] or 0 for row in built.where("cpue", weighting="pooled")
    )


def test_the_airflow_task_without_airflow(tmp_path):
    lakes = tmp_path / "lakes"
    run("simulate", lakes, "--fisheries", 0, "--fish", 200)
    for table in ("net_sets", "catches"):
        run("load", f"data/{table}.csv", cwd=lakes)
    airflow = mock.MagicMock()
    names = ["airflow.sdk", "airflow.providers.standard.operators.bash"]
    with mock.patch.dict(sys.modules, dict.fromkeys(names, airflow)):
        exec(example("scheduled-runs.md", "airflow").replace("/srv/lakes", str(lakes)), {})
    task = airflow.BashOperator.call_args.kwargs
    shell(task["bash_command"], tmp_path, **task["env"])
    assert len(Sql(lakes).where("cpue", species="perch")) == 2


@pytest.mark.parametrize(
    "page", ["findings.md", "fishing-rules.md", "mark-recapture.md", "workspaces.md", "yield.md"]
)
def test_the_configs_are_accepted(tmp_path, page):
    desk = Desk(tmp_path)
    for *_, text in examples("toml", page):
        desk.write("fishhouse.toml", text)
        assert "Loaded 1 row" in desk.load("species\npike\n")
        desk.write("fishhouse.toml", text.replace(" = ", "x = ", 1))
        assert "not a known key" in desk.load("species\npike\n", fails=True)


def test_the_loading_error(tmp_path):
    said = Desk(tmp_path).load("length_mm\n" + "23.5\n" * 210 + "23.5 cm\n", fails=True)
    assert example("loading.md", "line 212").strip() in said


def test_the_mapping_of_a_workbook_with_a_join(tmp_path):
    desk, book = Desk(tmp_path), openpyxl.Workbook()
    book.active.title = "Fish"
    book.active.append(["Station", "Net", "FL", "Mesh (mm)", "SEX", "Status", "SPC"])
    book.active.append(["A", 1, 10, 50, 2, "real", 334])
    book.active.append(["A", 2, 0, "nd", 9, "real", 334])
    book.active.append(["A", 3, 12, 50, 1, "test", 334])
    (tmp_path / "data").mkdir()
    book.save(tmp_path / "data/fish_2024.xlsx")
    desk.write("species_codes.csv", "Code,Name\n334,walleye\n")
    mapping = example("mappings.md", "fish_*.xlsx") + 'species = "Name"\n'
    desk.write("fishhouse.toml", mapping + example("mappings.md", "sources.join"))
    desk.run("load", "data/fish_2024.xlsx")
    assert desk.raw("select waterbody, species, length_mm, mesh_bar_mm, sex from catches") == [
        ("Long Lake", "walleye", 254, 25, "female"),
        ("Long Lake", "walleye", None, None, None),
    ]


def test_the_mapping_of_a_wide_table(tmp_path):
    desk = Desk(tmp_path)
    desk.write("length_by_mesh.csv", "Length (cm),M38,M51,M64\n20.5,7,2,1\n")
    desk.write("fishhouse.toml", example("mappings.md", "wide ="))
    desk.run("load", "length_by_mesh.csv")
    rows = desk.raw("select length_mm, mesh_bar_mm, fish_n from catches order by all")
    assert rows == [(205, 19, 7), (205, 25.5, 2), (205, 32, 1)]
