"""Builds of only what changed, and of only what has input."""

import duckdb

from tests.clustering import layout, mart_differences
from tests.editing import SMALL, Editor, differences_from_a_full_build
from tests.support import Sql, run


def log_of(folder):
    return (folder / ".fishhouse/dbt.log").read_text(encoding="utf-8")


def test_edits_additions_and_removals_give_the_marts_of_a_full_build(tmp_path):
    folder = tmp_path / "lakes"
    run("simulate", folder, "--lakes", 12, *SMALL)
    run("build", cwd=folder)
    editor = Editor(folder, seed=1)
    fishery, *lakes = editor.lakes()

    editor.add_a_lake(lakes[0])
    editor.remove_a_lake(lakes[1])
    editor.insert_fish(lakes[2])
    editor.change_a_setting(lakes[3])
    editor.save()
    assert "Rebuilt 3 of the 12 waterbodies" in run("build", cwd=folder)
    assert Sql(folder).where("cpue", waterbody=lakes[1]) == []

    editor.delete_rows(fishery)
    editor.mistype_a_weight(lakes[4])
    editor.alias_a_lake(lakes[5])
    editor.save()
    assert "Rebuilt 3 of the" in run("build", cwd=folder)
    assert differences_from_a_full_build(folder) == {}


def test_models_without_input_are_skipped_and_the_warehouse_is_the_same(tmp_path, monkeypatch):
    cache = tmp_path / "cache"
    monkeypatch.setenv("XDG_CACHE_HOME", str(cache))
    first, second = tmp_path / "first", tmp_path / "second"
    for folder in (first, second):
        run("simulate", folder, "--fisheries", 0, "--fish", 300)
        run("build", cwd=folder)
    for text in ("Starting full parse", ".tag_survival "):
        assert (text in log_of(first), text in log_of(second)) == (True, False)
    files = first / "warehouse.duckdb", second / "warehouse.duckdb"
    assert layout(files[0]) == layout(files[1])
    assert {at: gap for at, gap in mart_differences(*files).items() if gap > 1e-6} == {}
    kept = [file for file in cache.rglob("*") if file.is_file()]
    assert (len(kept), [file for file in kept if b"Lake 1" in file.read_bytes()]) == (3, [])

    # What had rows, and now has no input, is emptied. A damaged cache is passed over.
    for file in kept:
        if file.suffix != ".json":
            file.write_bytes(file.read_bytes()[:-100])
    (second / "data/catches.csv").write_text("waterbody,length_mm\n")
    run("build", cwd=second)
    assert ".growth_fits " not in log_of(second)
    with duckdb.connect(files[0], read_only=True) as before:
        assert before.execute("from growth_fits").fetchall()
    assert Sql(second).where("growth_fits") == []
