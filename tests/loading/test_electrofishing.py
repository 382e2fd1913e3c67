"""From an agency's files of passes to sets that have a site, a pass and a size."""

from tests.loading.support import answers
from tests.support import shared

FISH = "Site,Year,Pass,Species,Count\nA,2020,1,trout,9\nA,2020,2,trout,4\nB,2020,1,trout,7\n"
SITES = "Station,Length (m),Width (m)\nB,40,2\nA,50,3\n"


def test_hop_brooks_reaches_lend_their_lengths_to_its_passes(desk):
    files = sorted(shared("field").glob("neon_hop_brook_*"))
    desk.run(
        "load", *files, *answers("length_mm.unit=mm", "weight_g.unit=g", "site_length_m.unit=m")
    )
    query = "select count(*), count(distinct site), max(pass), count(site_length_m) from net_sets"
    assert desk.raw(query) == [(120, 10, 3, 120)]
    lengths = "select year(set_at), site_length_m from net_sets where site like '%.08' order by 1"
    assert desk.raw(lengths) == [(2017, 120), (2017, 120), (2019, 128), (2019, 128)]
    assert desk.raw("select count(life_stage) from catches") == [(3840,)]


def test_scotlands_one_file_gives_passes_with_areas_and_life_stages(desk):
    file = shared("field/scotland_salmon_removals.csv")
    desk.run("load", file, *answers("sets=yes", "area_m2.unit=m2"))
    assert desk.raw("select count(pass), count(area_m2), max(area_m2) from net_sets") == [
        (45, 45, 282)
    ]
    linked = "select life_stage, count(*) from catches semi join net_sets using (set_id) group by 1"
    assert sorted(desk.raw(linked)) == [("Fry", 45), ("Parr", 45)]


def test_a_list_of_sites_makes_sets_of_the_passes_in_a_file_of_fish(desk):
    desk.write("fish.csv", FISH)
    desk.write("sites.csv", SITES)
    desk.run("load", "fish.csv", "sites.csv")
    sets = "select site, pass, site_length_m, site_width_m from net_sets order by all"
    assert desk.raw(sets) == [("A", 1, 50, 3), ("A", 2, 50, 3), ("B", 1, 40, 2)]
    assert desk.raw("select sum(fish_n) from catches semi join net_sets using (set_id)") == [(20,)]


def test_a_list_of_sites_that_comes_after_its_passes_says_what_to_do(desk):
    desk.write("passes.csv", "Site,Haul,Pass\nA,1,1\nA,2,2\n")
    desk.run("load", "passes.csv")
    desk.write("sites.csv", SITES)
    assert "load both files together" in desk.run("load", "sites.csv", fails=True)


def test_passes_as_columns_keep_their_area_and_skip_one_that_was_not_fished(desk):
    desk.write(
        "fish.csv", "Site,Area (m2),Species,P1,P2,P3\nA,90,dace,40,26,NA\nB,70,dace,31,15,9\n"
    )
    desk.run("load", "fish.csv", *answers("wide=pass"))
    query = """select net_sets.site, area_m2, list(fish_n order by catches.pass)
        from catches join net_sets using (set_id) group by all order by all"""
    assert desk.raw(query) == [("A", 90, [40, 26]), ("B", 70, [31, 15, 9])]


def test_an_area_in_words_is_no_size(desk):
    desk.write("passes.csv", "Site,Area,Haul,Pass\nA,North,1,1\nA,North,2,2\n")
    desk.run("load", "passes.csv")
    assert desk.raw("select count(pass), count(area_m2) from net_sets") == [(2, 0)]
