"""Real files by `load` and answers alone, against the check figures of their sources."""

import pytest

from tests.loading.support import CASES, answers
from tests.support import shared

FISH = "sum(coalesce(fish_n, 1))"
GIVEN = {
    "sweden_stensjon_nordic_nets.txt": "wide=species total_weight_g.unit=g",
    "nunavut_charr_gillnet.csv": "sets=yes unknown=yes mesh_bar_mm.measure=stretched",
    "ontario_walleye_by_mesh.csv": "mesh_bar_mm.unit=mm mesh_bar_mm.measure=stretched "
    "length_mm.unit=mm weight_g.unit=g sex.codes=1:male,2:female,9: mature.codes=1:no,2:yes,9:",
    "minnesota_scale_radii.csv": "wide=rings last_radius=edge radius_mm.unit=mm length_mm.unit=mm",
    "neon_hop_brook_fish.csv": "length_mm.unit=mm weight_g.unit=g",
    "scotland_salmon_removals.csv": "sets=yes area_m2.unit=m2",
}
FIGURES = {
    "sweden_stensjon_nordic_nets.txt": {
        "count(*), count(distinct year(set_at)) from net_sets": (671, 28),
        "sum(fish_n), sum(total_weight_g), count(distinct species) from catches": (
            20_053,
            734_233,
            4,
        ),
        "671 - count(distinct set_id) from catches where fish_n > 0": (42,),
    },
    "nunavut_charr_gillnet.csv": {
        "count(*), round(min(epoch(lifted_at - set_at)) / 3600, 1) from net_sets": (50, 2.3),
        f"{FISH} from catches": (2045,),
        "count(*), count(length_mm), count(age) from catches semi join net_sets using (set_id)": (
            1008,
            888,
            198,
        ),
    },
    "ontario_walleye_by_mesh.csv": {
        f"{FISH}, count(distinct survey), count(*) - count(age) from catches": (13_534, 73, 2474),
        "count(*) from catches where mesh_bar_mm = 64 / 2": (3037,),
    },
    "minnesota_scale_radii.csv": {
        "bool_and(n = age) from (select age, source_line, count(*) n from annuli group by all)": (
            True,
        ),
        "count(distinct species), count(distinct waterbody) from annuli": (9, 24),
    },
    "hobo_charlies_creek_2017.csv": {
        "count(*), round(avg(temperature_c), 3) from temperatures": (2976, 16.142)
    },
    "neon_hop_brook_fish.csv": {f"{FISH} from catches": (4678,)},
    "neon_hop_brook_bulk_counts.csv": {f"{FISH}, count(*) from catches": (1015, 39)},
    "neon_hop_brook_passes.csv": {"count(*) from net_sets": (120,)},
    "scotland_salmon_removals.csv": {f"{FISH}, count(*) from catches": (2282, 90)},
}


@pytest.mark.parametrize("name", FIGURES)
def test_a_file_gives_its_figures(desk, name):
    desk.run("load", shared(f"field/{name}"), *answers(*GIVEN.get(name, "").split()))
    for query, expected in FIGURES[name].items():
        assert desk.raw(f"select {query}") == [expected], query


def test_trondheims_three_files_load_unasked(desk):
    desk.run("load", *sorted(shared("field").glob("trondheim_*")))
    sets = "select count(*), count(distinct waterbody), sum(net_area_m2) from net_sets"
    assert desk.raw(sets) == [(19, 18, 7665)]
    totals = "select sum(fish_n), sum(total_weight_g), count(length_mm) from catches"
    assert desk.raw(totals) == [(712, 59_167, 640)]


def test_kootenays_recaptures_take_their_species_from_the_releases(desk):
    given = answers("table=tag_events", "tag_id=Capture")
    releases, recaptures = (
        shared(f"field/kootenay_tag_{e}.csv") for e in ("releases", "recaptures")
    )
    desk.run("load", releases, *given, *answers("event=marked", "length_mm.unit=mm"))
    desk.run("load", recaptures, *given, *answers("event=recaptured"))
    query = """select count(*) filter (event = 'marked' and species = 'Bull Trout'),
        count(*) filter (event = 'marked' and species = 'Rainbow Trout'),
        count(*) filter (event = 'recaptured' and species like '% Trout'),
        count(*) filter (released) from tag_events"""
    assert desk.raw(query) == [(92, 153, 54, 13)]
    query = """select count(*) filter (reward = 100), count(second_reward),
        count(*) filter (tags_n = 1), count(*) filter (tags_n = 2) from tag_events"""
    assert desk.raw(query) == [(240, 221, 9, 45)]


def test_one_season_needs_only_its_mesh_measure(desk):
    desk.run("load", CASES / "one_season", *answers("mesh_bar_mm.measure=bar"))
    assert desk.raw("select count(*), count(distinct mesh_bar_mm) from net_sets") == [(24, 7)]
    linked = "select count(*), count(mature) from catches semi join net_sets using (set_id)"
    assert desk.raw(linked) == [(155, 155)]
