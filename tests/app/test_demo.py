import re
import subprocess
import sys

from tests.clustering import mart_differences
from tests.support import BIN, ROOT, unavailable


def test_the_demo_prints_the_headline_results(demo_output):
    assert "14,302 trout" in demo_output
    assert "0.49 cod per m³ with the printed probability" in demo_output
    assert "Best SELECT curve" in demo_output
    assert "The 32 mm mesh is best at all 7 efforts" in demo_output


def test_the_readme_counts_the_published_figures_as_the_demo_does(demo_output):
    [counts] = re.findall(r"([\d,]+ of [\d,]+) are reproduced", demo_output)
    assert f"reproduces {counts} figures" in (ROOT / "README.md").read_text(encoding="utf-8")


def test_the_studies_hold_no_impossible_data(demo):
    assert demo.where("data_findings", severity="error") == []
    assert demo.where("data_findings", finding="doubtful_reading") == []


def test_the_demo_fills_every_mart(demo):
    marts = demo.where("duckdb_tables()", database_name="warehouse", schema_name="main")
    names = [each["table_name"] for each in marts]
    assert [name for name in names if not demo.value(f"select count(*) from {name}")] == []


def test_the_simulated_waters_say_so_and_share_no_species_with_the_studies(demo, demo_output):
    records = "(from catches union all by name from tag_events union all by name from net_sets)"
    kinds = demo.rows(
        f"select file like 'simulated/%' as is_simulated, bool_and(waterbody like 'Simulated %') "
        f"as all_say_so, list(distinct species) filter (species is not null) as species "
        f"from {records} group by 1 order by 1"
    )
    assert [each["all_say_so"] for each in kinds] == [False, True]
    assert not set(kinds[0]["species"]) & set(kinds[1]["species"])
    assert "these waters do not exist" in demo_output


def test_the_demo_finds_what_was_planted_in_the_simulated_waters(demo, demo_folder, demo_output):
    assert "Simulated Acid Lake: the catch rate of roach is falling" in demo_output
    assert "Simulated Crowded Tarn: perch are stunted" in demo_output
    assert "Simulated Netted Lake: perch are overfished" in demo_output
    assert demo.one("data_findings", finding="length_weight_outlier")["file"].startswith(
        "simulated"
    )
    is_held = demo.value(
        "select list(truth.abundance between abundance_lower and abundance_upper) "
        "from site_densities join read_csv(?) as truth using (waterbody, site, year, life_stage)",
        str(demo_folder / "simulated/truth/sites.csv"),
    )
    # Of 36 sound 95% limits, fewer than 30 hold the truth once in 550 draws.
    assert (len(is_held), sum(is_held) >= 30) == (36, True)


def test_every_published_figure_that_differs_is_explained(demo):
    assert demo.rows("from published_checks where not agrees and note is null") == []


def test_every_mart_and_column_is_described_and_plainly_typed(demo):
    ours = "database_name = 'warehouse' and schema_name = 'main'"
    assert demo.rows(f"from duckdb_tables() where {ours} and coalesce(comment, '') = ''") == []
    assert demo.rows(f"from duckdb_columns() where {ours} and coalesce(comment, '') = ''") == []
    types = demo.value(f"select list(distinct data_type) from duckdb_columns() where {ours}")
    assert set(types) <= {"VARCHAR", "DOUBLE", "BIGINT", "INTEGER", "BOOLEAN", "DATE", "TIMESTAMP"}


def test_duckdb_1_4_reads_every_table_without_fishhouse(demo_folder, demo):
    old = BIN.parent / "duckdb-1.4"
    if not old.exists():
        unavailable("`make test` installs DuckDB 1.4")
    script = f"""
import sys; sys.path.insert(0, {str(old)!r})
import duckdb
connection = duckdb.connect('warehouse.duckdb', read_only=True)
tables = connection.sql('select table_schema, table_name from information_schema.tables').fetchall()
for schema, table in tables:
    connection.sql(f'from {{schema}}.{{table}}').fetchall()
print(duckdb.__version__[:3], connection.sql('select count(*) from cpue').fetchall()[0][0])
"""
    output = subprocess.check_output([sys.executable, "-c", script], cwd=demo_folder, text=True)
    assert output.split() == ["1.4", str(len(demo.where("cpue")))]


def of_the_studies(columns):
    if "waterbody" in columns:
        return "coalesce(waterbody, '') not like 'Simulated %'"
    simulated = {
        "file": "file like 'simulated/%'",
        "region": "fleet = 'Nordic benthic'",  # no study has these nets
        "species": "species in ('perch', 'roach', 'brook trout')",
    }
    conditions = [each for name, each in simulated.items() if name in columns]
    return f"({' or '.join(conditions) or 'false'}) is not true"


def test_plain_dbt_builds_the_same_marts_from_the_studies(demo_folder, demo, tmp_path, monkeypatch):
    """It builds them alone, so this also shows that the simulated waters change none of them."""
    monkeypatch.setenv("FISHHOUSE_BUILD_DIR", str(tmp_path))
    paths = ["--target-path", tmp_path / "target", "--log-path", tmp_path / "logs"]
    subprocess.run([BIN / "dbt", "build", *paths], cwd=ROOT, check=True)
    gaps = mart_differences(
        demo_folder / "warehouse.duckdb", tmp_path / "warehouse.duckdb", of_the_studies
    )
    numbering = {("net_sets", "set_key"), ("catches", "set_key")}  # it runs through all waters
    assert {place for place, gap in gaps.items() if gap > 1e-6} <= numbering


def test_indicators_give_one_abundance_for_loyningvatn(demo):
    row = demo.one("indicators", waterbody="Løyningvatn", indicator="abundance")
    # Borgstrøm et al. print 14,304, from classes that they merged in their own way.
    assert row["value_lower"] < 14_304 < row["value_upper"]
    assert (row["year"], row["unit"], row["status"]) == (2000, "fish", "ok")
    total = "select sum(abundance) from abundance_estimates where is_recommended and waterbody = ?"
    assert demo.value(total, "Løyningvatn") == row["value"]
