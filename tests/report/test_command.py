from xml.etree import ElementTree

from matplotlib.image import imread

from tests.report.support import Page, drawing, edited_copy, labels, text
from tests.support import run


def test_users_text_stays_text(odd_page, hostile):
    exhibit = odd_page.exhibits(f"{hostile} {hostile}")["Lengths"]
    assert hostile in text(exhibit.find("ol"))
    assert hostile in text(odd_page.stocks["Findings in the data"])
    assert not {"script", "b", "i"} & {element.tag for element in odd_page.root.iter()}
    drawn = labels(drawing(exhibit))
    assert "$y_$ length (mm)" in drawn
    assert any(each.startswith("_$x^$ <b>, Gull Island gang") for each in drawn)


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
    assert "2 figures" in run("report", "-w", demo_folder, *choice, *files)
    sections = list(Page(tmp_path / "new" / "lake.html").stocks)
    assert sections == ["Løyningvatn brown trout", "Findings in the data", "Sources"]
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


def test_too_many_lakes_must_be_chosen_from(demo_folder, demo, tmp_path):
    lakes = "insert into cpue (waterbody, species) select range, 'perch' from range(101)"
    folder = edited_copy(demo_folder, tmp_path / "many", lakes)
    message = run("report", "--species", "perch", cwd=folder, fails=True)
    assert "at most 100" in message
    assert "would have 101. Choose some with --waterbody" in message


def test_a_report_needs_a_build(workspace):
    assert "Run `fishhouse build`" in run("report", cwd=workspace, fails=True)
