from urllib.parse import unquote
from xml.etree import ElementTree

import pytest
from matplotlib.image import imread

from tests.report.support import Page, command, drawing, edited_copy, labels, report, text
from tests.support import run


def test_users_text_stays_text(odd_page, hostile):
    exhibit = odd_page.exhibits(hostile)["Lengths"]
    assert hostile in text(exhibit.find(".//ol"))
    assert hostile in text(odd_page.root.find(".//section[@id='findings']"))
    source = odd_page.path.read_text(encoding="utf-8")
    assert not any(markup in source for markup in ("<script", "$ <b>", "<i>9"))
    drawn = labels(drawing(exhibit))
    assert "$y_$ length (mm)" in drawn
    assert any(each.startswith("Survey _$x^$ <b>, Gull Island gang") for each in drawn)


def test_each_figure_gets_a_file_of_its_own_that_says_what_it_is(odd_folder, odd_page, hostile):
    files = sorted((odd_folder / "figures").iterdir())
    assert len(files) == len(odd_page.root.findall(".//img"))
    assert list(odd_folder.parent.iterdir()) == [odd_folder]
    assert all(file.stem.replace("-", "").isalnum() for file in files)
    said = [" ".join(labels(ElementTree.parse(file))) for file in files]
    assert any(each.count(hostile) for each in said)
    [twin] = (each for each in said if "Twin?, lake trout: Lengths" in each)
    assert "too few measured" in twin


def test_a_choice_ignores_case_and_gives_png_figures(demo_folder, demo, tmp_path):
    choice = ["--waterbody", "LØYNINGVATN", "--waterbody", "lake superior", "--species=Brown Trout"]
    files = ["-o", tmp_path / "new" / "lake.html", "--figures", tmp_path, "--format", "png"]
    assert "2 figures" in command(demo_folder, "report", *choice, *files, "--unfold")
    page = Page(tmp_path / "new" / "lake.html")
    assert list(page.waters) == ["Løyningvatn"]
    assert {"open" in each.attrib for each in page.root.iter("details")} == {True}
    assert imread(tmp_path / "001-løyningvatn-brown-trout-cpue.png").std() > 0.05


def test_a_wrong_name_or_file_is_refused_and_nothing_is_overwritten(odd_folder, odd_page):
    before = {file: file.stat().st_mtime_ns for file in odd_folder.iterdir()}
    for arguments, message in (
        (["--waterbody", "Løyningvann"], "Did you mean Løyningvatn?"),
        (["--waterbody", "Løyningvatn", "--species", "cod"], "None of these species"),
        (["-o", "warehouse.duckdb"], "not the name of an HTML file"),
        (["--format", "png"], "needs --figures"),
    ):
        assert message in run("report", *arguments, cwd=odd_folder, fails=True)
    assert {file: file.stat().st_mtime_ns for file in odd_folder.iterdir()} == before


def test_many_lakes_get_an_index_and_a_page_each(demo_folder, demo, tmp_path):
    names = [*(f"Lake {n}" for n in range(98)), "con", "CON", "../a#b?"]
    lakes = f"""
        insert into readiness (waterbody, species, question, is_answered)
        select unnest({names}), 'eel', 'trend', true;
        insert into cpue_trends (
            waterbody, species, measure, first_year, last_year, years_n, yearly_change, direction,
            status
        ) values ('Lake 70', 'eel', 'fish', 2001, 2020, 20, -0.1, 'falling', 'ok')
    """
    folder = edited_copy(demo_folder, tmp_path / "many", lakes)
    assert "101 pages" in run("report", "--species", "eel", "-o", "our eels.html", cwd=folder)
    index = Page(folder / "our eels.html")
    assert index.waters == {}
    assert text(index.root.find(".//*[@class='concerns']")) == "Lake 70 – eel: falling"
    links = {text(each): each.get("href") for each in index.root.iterfind(".//td/a")}
    assert list(links) == ["../a#b?", "CON", "con", *names[:98]]
    assert len({link.lower() for link in links.values()}) == len(names)
    for name, link in links.items():
        page = Page(folder / unquote(link))
        assert list(page.waters) == [name]
        assert ("fallen by about 10%" in text(page.waters[name])) == (name == "Lake 70")
    back = page.root.find(".//header//a").get("href")
    assert (page.path.parent / unquote(back)).samefile(index.path)
    assert len(list(folder.iterdir())) == 4


def test_a_mart_is_read_where_it_stands_aside_for_a_users_model(demo_folder, demo, tmp_path):
    aside = """
        create schema if not exists fishhouse;
        create table fishhouse.indicators as from indicators;
        create or replace table indicators as select 'mine' as anything
    """
    page = report(edited_copy(demo_folder, tmp_path / "own", aside), "--waterbody", "Løyningvatn")
    assert "Marking shows 14," in page.opening("Løyningvatn")["What is known"]


@pytest.mark.parametrize("name", ["summary", "report"])
def test_an_older_warehouse_is_asked_for_a_build(demo_folder, demo, tmp_path, name):
    folder = edited_copy(demo_folder, tmp_path / "old", "drop table readiness")
    assert "Run `fishhouse build`, and then" in command(folder, name, fails=True)
    assert len(list(folder.iterdir())) == 2


def test_a_report_and_a_summary_need_a_build(workspace):
    for name in ("report", "summary"):
        assert "Run `fishhouse build`" in command(workspace, name, fails=True)
