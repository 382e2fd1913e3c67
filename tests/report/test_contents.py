import re

import numpy as np
import pytest

from tests.report.support import drawing, labels, lines, text

HEIMDALSVATN = "Øvre Heimdalsvatn brown trout"
LOYNINGVATN = "Løyningvatn brown trout"


def coordinates(path):
    numbers = [float(each) for each in re.findall(r"-?[\d.]+", path.get("d"))]
    return list(zip(numbers[::2], numbers[1::2], strict=True))


def markers(svg, colour):
    """The places of the filled markers in the first panel."""
    uses = svg.find(".//{*}g[@id='axes_1']").iterfind(".//{*}use")
    filled = (use for use in uses if f"fill: {colour}" in use.get("style", ""))
    return [(float(use.get("x")), float(use.get("y"))) for use in filled]


def test_only_what_the_data_supports_appears(demo_page):
    assert list(demo_page.exhibits(LOYNINGVATN)) == ["Catch per effort", "Abundance from marking"]
    assert list(demo_page.exhibits("Kandalaksha Bay cod")) == ["Density"]
    superior = demo_page.exhibits("Lake Superior lake trout")
    assert list(superior) == ["Net selectivity", "Lengths", "Catch curves"]
    heimdalsvatn = set(demo_page.exhibits(HEIMDALSVATN))
    assert heimdalsvatn >= {"Length at age", "Year classes", "Yield by mesh and effort"}


def test_a_refused_estimate_gives_its_reason_and_no_figure(demo_page):
    section = demo_page.stocks["Olavatn brown trout"]
    assert "Abundance from marking. no unmarked No unmarked fish are recorded" in text(section)
    assert section.find(".//img") is None
    assert section.find(".//table") is None


def test_the_tables_hold_borgstroms_catches_and_chapmans_estimate(demo_page):
    exhibits = demo_page.exhibits(LOYNINGVATN)
    rates = {line["Fleet"]: line for line in lines(exhibits["Catch per effort"])}
    assert rates["littoral 12 mm"]["Fish per net-night"] == f"{557 / 40:.1f}"
    assert "Weighting: pooled" in text(exhibits["Catch per effort"])
    classes = {line["Lengths"]: line for line in lines(exhibits["Abundance from marking"])}
    chapman = (178 + 1) * (365 + 1) / (29 + 1) - 1
    assert classes["120–140 mm"]["Fish in the water"].startswith(f"{chapman:,.0f} (")
    assert classes["240–260 mm"]["Fish in the water"].startswith("(at least ")
    assert classes["Sum of the classes"]["Note"].endswith("partial")


@pytest.mark.parametrize(
    ("mart", "where"),
    [
        ("cpue", "true"),
        ("selectivity_fits", "true"),
        ("length_distributions", "scope = 'survey'"),
        ("abundance_estimates", "method = 'chapman' and scope not like '%ed_class'"),
        ("catch_curves", "method = 'poisson' and scope = 'survey'"),
        ("cohort_abundance", "method = 'rebuilt'"),
        ("stock_biomass", "true"),
        ("fish_density", "scope = 'sum_of_classes'"),
        ("harvest_advice", "is_best"),
        ("equilibrium_yields", "is_usual and mesh_bar_mm is not null"),
    ],
)
def test_every_status_and_note_is_shown(demo, demo_page, mart, where):
    rows = demo.rows(f"from {mart} where {where} and (status <> 'ok' or note is not null)")
    assert rows
    notes = {name: list(map(text, each.iter("li"))) for name, each in demo_page.stocks.items()}
    for row in rows:
        status = "" if row["status"] == "ok" else row["status"].replace("_", " ")
        wanted = f"{status} {row['note'] or ''}".strip()
        assert any(wanted in note for note in notes[f"{row['waterbody']} {row['species']}"]), row


def test_every_numeric_axis_names_its_unit(demo_page, odd_page):
    unit = r"\((mm|g|kg|%|years|kg a year|1 at best|log scale)\)$|^(Fish|Year|Survey)\b"
    exhibits = [each for page in (demo_page, odd_page) for each in page.root.iter("article")]
    axes = [
        labels(group)
        for exhibit in exhibits
        if exhibit.find(".//img") is not None
        for group in drawing(exhibit).iterfind(".//{*}g")
        if group.get("id", "").startswith("matplotlib.axis")
    ]
    named = [each for each in axes if each and not each[-1].endswith("pooled")]
    assert len(named) > 100
    assert [each for each in named if not re.search(unit, each[-1])] == []


def test_the_advice_names_jensens_mesh_at_the_efforts_that_he_observed(demo_page):
    advice = demo_page.advice(HEIMDALSVATN)
    assert advice.startswith("At 800 to 1,400 net-nights a year, nets of 32 mm bar mesh give")
    assert "Natural mortality per year is 0.310 (source: setting)" in advice
    assert "No advice is given for 1,600 or 1,800 or 2,000 net-nights" in advice


def test_the_advice_follows_the_best_mesh_and_skips_a_doubtful_effort(odd_page):
    advice = odd_page.advice("Split brown trout")
    assert re.findall(r"At ([\d, to]+) net-nights a year, nets of (\d+) mm", advice) == [
        ("800 to 1,000", "24"),
        ("1,200", "36"),
        ("1,600 to 2,000", "36"),
    ]
    assert "not clear: the chance that the mesh named is the best is 55% or more" in advice


def test_a_doubtful_or_missing_model_gives_no_advice(odd_page):
    assert odd_page.advice("Doubtful brown trout") == (
        "No advice on mesh or effort: the yield model is in doubt (not fished out). Fish escape."
    )
    assert odd_page.advice("Unmodelled perch").endswith("(missing input). Missing: area_ha.")


def test_a_doubt_on_the_rebuilt_stock_reaches_its_figures(demo_page, odd_page):
    assert len(markers(drawing(demo_page.exhibits(HEIMDALSVATN)["Size of the stock"]), "#0072b2"))
    exhibits = odd_page.exhibits("Doubtful brown trout")
    for title in ("Year classes", "Size of the stock", "The model against the harvest"):
        assert "not fished out Fish escape." in text(exhibits[title])
        assert "In doubt" in labels(drawing(exhibits[title]))
        assert markers(drawing(exhibits[title]), "#0072b2") == []


def test_doubtful_lengths_are_hatched(odd_page):
    sound, doubtful = (odd_page.exhibits(f"Twin{end} lake trout")["Lengths"] for end in "/?")
    assert drawing(sound).find(".//{*}pattern") is None
    assert drawing(doubtful).find(".//{*}pattern") is not None
    assert "too few measured" in text(doubtful)


def test_a_series_of_surveys_is_drawn_with_its_weightings_apart(odd_page):
    svg = drawing(odd_page.exhibits("Monitored perch")["Catch per effort"])
    assert {"2001", "2010", "Pooled", "Strata by area"} <= set(labels(svg))
    assert len(markers(svg, "#0072b2")) == len(markers(svg, "#009e73")) == 10


@pytest.mark.parametrize("curve", ["von_bertalanffy", "gompertz", "logistic"])
def test_a_growth_curve_passes_through_the_means_that_lie_on_it(odd_page, curve):
    svg = drawing(odd_page.exhibits(f"{curve} perch")["Growth"])
    paths = svg.find(".//{*}g[@id='axes_1']").iterfind(".//{*}path")
    [line] = (coordinates(path) for path in paths if "#22303a" in path.get("style", ""))
    means = markers(svg, "#0072b2")
    assert len(means) == 6
    for x, y in means:
        assert np.interp(x, *zip(*line, strict=True)) == pytest.approx(y, abs=0.5)


def test_a_removal_names_the_method_that_its_effort_allows(odd_page):
    sites = lines(odd_page.exhibits("Monitored perch")["Abundance from removals"])
    assert [list(site.values()) for site in sites] == [
        ["even", "carle strub", "111"],
        ["uneven", "leslie", "333"],
    ]


def test_findings_are_those_of_the_chosen_waters_and_those_of_none(odd_page):
    section = odd_page.stocks["Findings in the data"]
    untraced, gap = lines(section)
    assert untraced["Finding"] == "error untraced"
    assert (gap["Times"], gap["First met in"]) == ("1", "harvest.csv, line 2")
    assert "other waters: 2." in text(section)
    assert "findings: warning gap." in text(odd_page.stocks["Monitored perch"])
    assert "findings" not in text(odd_page.stocks["Unmodelled perch"])


def test_only_the_demo_is_called_a_demonstration(demo, demo_page, odd_page):
    ours, theirs = (text(page.root.find(".//header")) for page in (demo_page, odd_page))
    assert "demonstration" in ours
    assert demo.value("select build_id from warehouse.build_info.build") in ours
    assert "demonstration" not in theirs
