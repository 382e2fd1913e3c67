import re

import numpy as np
import pytest

from fishhouse.report.topics import SECTIONS
from tests.report.support import drawing, labels, lines, text

HEIMDALSVATN = "Øvre Heimdalsvatn"
LOYNINGVATN = "Løyningvatn"


def coordinates(path):
    numbers = [float(each) for each in re.findall(r"-?[\d.]+", path.get("d"))]
    return list(zip(numbers[::2], numbers[1::2], strict=True))


def markers(svg, colour):
    """The places of the filled round markers in the first panel."""
    panel = svg.find(".//{*}g[@id='axes_1']")
    round_ones = {
        f"#{path.get('id')}" for path in svg.iterfind(".//{*}path") if "C" in path.get("d", "")
    }
    return [
        (float(use.get("x")), float(use.get("y")))
        for use in panel.iterfind(".//{*}use")
        if f"fill: {colour}" in use.get("style", "") and round_ones & set(use.attrib.values())
    ]


def test_only_what_the_data_supports_appears(demo_page):
    assert list(demo_page.exhibits(LOYNINGVATN))[:2] == ["Catch rate", "Abundance from marking"]
    assert "Growth" not in demo_page.exhibits(LOYNINGVATN)
    assert list(demo_page.exhibits("Kronotskoe Lake")) == ["Density"]
    heimdalsvatn = set(demo_page.exhibits(HEIMDALSVATN))
    assert heimdalsvatn >= {
        "Growth from year to year",
        "Numbers at age",
        "Yield by mesh and effort",
    }
    assert set(demo_page.exhibits("Vardnes River")) >= {"Movement", "Returns and exploitation"}


def test_a_water_opens_with_its_answers_and_ends_with_its_diagnostics(demo_page):
    water = demo_page.waters["Lake Superior"]
    assert [each.tag for each in water if each.tag != "text"][:2] == ["h2", "dl"]
    assert next(iter(demo_page.opening("Lake Superior"))) == "What lives here"
    titles = list(demo_page.exhibits("Lake Superior"))
    assert titles.index("Lengths") < titles.index("Ages and mortality")
    assert titles.index("Ages and mortality") < titles.index("Net selectivity")
    assert [each.get("id") for each in demo_page.root.iterfind(".//main/section")][-1] == "methods"


def test_a_result_is_a_sentence_then_a_figure_then_tables_folded_away(demo_page):
    article = demo_page.exhibits(LOYNINGVATN)["Abundance from marking"]
    parts = [each for each in article.iter() if each.tag in ("p", "img", "details", "table")]
    assert [each.tag for each in parts if each.get("class") != "caption"] == [
        "p",
        "img",
        "details",
        "table",
    ]
    assert "open" not in article.find("details").attrib


def test_every_mart_that_answers_a_question_is_named_by_a_section(demo):
    shown = {mart for section in SECTIONS for mart in section.marts}
    answering = demo.rows("select mart from readiness union select mart from indicators")
    assert {row["mart"] for row in answering} - shown == set()
    assert shown - {row["name"] for row in demo.rows("show tables")} == set()


def test_only_a_method_that_was_tried_is_refused(demo, demo_page):
    assert demo.where("abundance_estimates", waterbody="Olavatn", status="no_unmarked")
    assert "No unmarked fish" not in text(demo_page.waters["Olavatn"])
    refused = demo_page.waters[HEIMDALSVATN].find(".//*[@class='together refused']")
    assert "Catch rate no data No set has both a catch and an effort." in text(refused)


def test_the_tables_hold_borgstroms_catches_and_chapmans_estimate(demo_page):
    exhibits = demo_page.exhibits(LOYNINGVATN)
    rates = {line["Fleet"]: line for line in lines(exhibits["Catch rate"])}
    assert rates["littoral 12 mm"]["Fish per net-night"] == f"{557 / 40:.1f}"
    assert "Weighting: all fish over all sets" in text(exhibits["Catch rate"])
    classes = {line["Lengths"]: line for line in lines(exhibits["Abundance from marking"])}
    chapman = (178 + 1) * (365 + 1) / (29 + 1) - 1
    assert classes["120–140 mm"]["Fish in the water"].startswith(f"{chapman:,.0f} (")
    assert classes["240–260 mm"]["Fish in the water"].startswith("(at least ")
    assert classes["Sum of the classes"]["Note"].endswith("partial")


@pytest.mark.parametrize(
    ("mart", "where"),
    [
        ("cpue", "is_recommended"),
        ("selectivity_fits", "true"),
        ("length_distributions", "scope = 'survey' and waterbody = 'Lake Superior'"),
        ("abundance_estimates", "method = 'chapman' and scope = 'length_class' and abundance > 0"),
        ("catch_curves", "method = 'poisson' and scope = 'survey'"),
        ("cohort_abundance", "method = 'rebuilt' and waterbody = 'Øvre Heimdalsvatn'"),
        ("stock_biomass", "true"),
        ("fish_density", "scope = 'sum_of_classes'"),
        ("harvest_advice", "is_best"),
        ("equilibrium_yields", "is_usual and mesh_bar_mm is not null"),
    ],
)
def test_every_status_and_note_is_shown(demo, demo_page, mart, where):
    rows = demo.rows(f"from {mart} where {where} and (status <> 'ok' or note is not null)")
    assert rows
    notes = {name: list(map(text, each.iter("li"))) for name, each in demo_page.waters.items()}
    for row in rows:
        status = "" if row["status"] == "ok" else row["status"].replace("_", " ")
        wanted = f"{status} {row['note'] or ''}".strip()
        assert any(wanted in note for note in notes[row["waterbody"]]), row


def test_every_numeric_axis_names_its_unit(demo_page, odd_page):
    unit = r"\(.+\)$|^(Fish|Grams|Year|Surveys|Fulton's K)\b"
    panels = [
        [labels(axis) for axis in group if axis.get("id", "").startswith("matplotlib.axis")]
        for page in (demo_page, odd_page)
        for exhibit in page.root.iter("article")
        if exhibit.find(".//img") is not None and exhibit.get("id") != "overview-places"
        for group in drawing(exhibit).iterfind(".//{*}g")
        if group.get("id", "").startswith("axes_")
    ]
    assert len(panels) > 60
    assert [each for each in panels if len(each[0]) != 1] == []
    assert [
        name for each in panels for axis in each for name in axis if not re.search(unit, name)
    ] == []


def test_the_advice_names_jensens_mesh_at_the_efforts_that_he_observed(demo_page):
    advice = text(demo_page.exhibits(HEIMDALSVATN)["Yield by mesh and effort"])
    assert demo_page.opening(HEIMDALSVATN)["What to do"].startswith(
        "At 800 to 1,400 net-nights a year, nets of 32 mm bar mesh give"
    )
    assert "Natural mortality per year is 0.310 (source: setting)" in advice
    assert "No advice is given for 1,600 or 1,800 or 2,000 net-nights" in advice


def test_the_advice_follows_the_best_mesh_and_skips_a_doubtful_effort(odd_page):
    advice = odd_page.opening("Split")["What to do"]
    assert re.findall(r"At ([\d, to]+) net-nights a year, nets of (\d+) mm", advice) == [
        ("800 to 1,000", "24"),
        ("1,200", "36"),
        ("1,600 to 2,000", "36"),
    ]
    assert "not clear: the chance that the mesh named is the best is 55% or more" in advice


def test_the_mesh_that_takes_the_spawners_is_not_advised(odd_page):
    advice = odd_page.opening("Spent")["What to do"]
    assert advice.startswith("At 800 to 1,600 net-nights a year, nets of 36 mm bar mesh give")
    assert "that keeps enough spawners" in advice
    assert "32 mm" not in advice
    assert "At 1,800 or 2,000 net-nights a year, no mesh tried keeps enough spawners" in advice


def test_a_doubtful_or_missing_model_gives_no_advice(odd_page):
    assert odd_page.opening("Doubtful")["What to do"] == (
        "There is a yield model for brown trout, but no advice from it. That is in doubt: many "
        "fish never meet the nets, so a rebuilt stock is too small."
    )
    assert odd_page.opening("Unmodelled")["What to do"].startswith("This data cannot tell.")
    assert "missing input Missing: area_ha." in text(odd_page.waters["Unmodelled"])


def test_a_doubt_on_the_rebuilt_stock_reaches_its_figures(demo_page, odd_page):
    assert len(markers(drawing(demo_page.exhibits(HEIMDALSVATN)["Size of the stock"]), "#0072b2"))
    exhibits = odd_page.exhibits("Doubtful")
    for title in ("Numbers at age", "Size of the stock", "The yield model against the harvest"):
        assert "not fished out Fish escape." in text(exhibits[title])
        assert "In doubt" in labels(drawing(exhibits[title]))
        assert markers(drawing(exhibits[title]), "#0072b2") == []


def test_doubtful_lengths_are_hatched(odd_page):
    sound, doubtful = (odd_page.exhibits(f"Twin{end}")["Lengths"] for end in "/?")
    assert drawing(sound).find(".//{*}pattern") is None
    assert drawing(doubtful).find(".//{*}pattern") is not None
    assert "too few measured" in text(doubtful)


def test_one_wild_interval_does_not_flatten_a_chart(odd_page):
    svg = drawing(odd_page.exhibits("Monitored")["Catch rate"])
    heights = [y for _, y in markers(svg, "#0072b2")]
    assert len(heights) == 10
    assert np.ptp(heights) > 0.25 * float(svg.get("height").removesuffix("pt"))
    assert "Goes on beyond the chart" in labels(svg)
    assert "(4.50 to 90,000)" in text(odd_page.exhibits("Monitored")["Catch rate"])


def test_sound_zeros_do_not_push_a_lost_stock_off_its_chart(odd_page):
    drawn = labels(drawing(odd_page.exhibits("Gone")["Catch rate"]))
    assert "8,000" in drawn
    assert "Goes on beyond the chart" not in drawn
    assert odd_page.exhibits("Never")["Catch rate"].find(".//img") is None


def test_one_point_is_not_a_chart(odd_page):
    once = odd_page.exhibits("Once")["Catch rate"]
    assert once.find(".//img") is None
    assert lines(once)[0]["Fish per net-night"] == "1.00 (0.500 to 2.00)"


def test_the_map_keeps_distances_and_names_what_it_has_room_for(odd_page):
    article = odd_page.root.find(".//article[@id='overview-places']")
    svg = drawing(article)
    uses = svg.find(".//{*}g[@id='axes_1']").iterfind(".//{*}use")
    x, y = np.array([(use.get("x"), use.get("y")) for use in uses], dtype=float)[:5].T
    assert np.ptp(x) / np.ptp(y) == pytest.approx(2 * np.cos(np.radians(60.1)) / 0.5, rel=0.01)
    assert {"Split", "Doubtful"} <= set(labels(svg))
    assert "Waters that have no coordinates: 8." in text(article)


@pytest.mark.parametrize("lake", ["Netted", "Scaled"])
def test_a_growth_curve_passes_through_the_means_that_lie_on_it(odd_page, lake):
    svg = drawing(odd_page.exhibits(lake)["Growth"])
    paths = svg.find(".//{*}g[@id='axes_1']").iterfind(".//{*}path")
    [line] = (coordinates(path) for path in paths if "#22303a" in path.get("style", ""))
    means = markers(svg, "#0072b2")
    assert len(means) == 6
    for x, y in means:
        assert np.interp(x, *zip(*line, strict=True)) == pytest.approx(y, abs=0.5)


def test_a_removal_names_the_method_that_its_effort_allows(odd_page):
    sites = lines(odd_page.exhibits("Monitored")["Abundance from removals"])
    assert [list(site.values()) for site in sites] == [
        ["even", "carle strub", "111"],
        ["uneven", "leslie", "333"],
    ]


def test_findings_stand_with_their_water_and_the_untraced_with_all(odd_page):
    [untraced] = lines(odd_page.root.find(".//section[@id='findings']"))
    assert untraced["Finding"] == "error untraced"
    [gap] = lines(odd_page.waters["Monitored"].find("section[@class='findings']"))
    assert (gap["Times"], gap["The first is in"]) == ("1", "harvest.csv, line 2")
    assert "found 1 warning" in odd_page.opening("Monitored")["How sure that is"]
    assert "warning" not in text(odd_page.waters["Unmodelled"])


def test_only_the_demo_is_called_a_demonstration(demo, demo_page, odd_page):
    ours, theirs = (text(page.root.find(".//header")) for page in (demo_page, odd_page))
    assert "demonstration" in ours
    assert demo.value("select build_id from warehouse.build_info.build") in ours
    assert "demonstration" not in theirs
