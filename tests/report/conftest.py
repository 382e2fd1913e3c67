import pytest

from tests.report.support import Page, edited_copy, report

HOSTILE = "../<script>document.title='run'</script> $\\nope{$ & {{ 7*7 }} \"湖\" %s"


def clone(marts, waterbody, source, replace=""):
    return "".join(
        f"insert into {mart} select * replace ($w${waterbody}$w$ as waterbody{replace}) "
        f"from {mart} where waterbody = '{source}';"
        for mart in marts.split()
    )


def yield_of(waterbody):
    return clone("harvest_advice equilibrium_yields yield_models", waterbody, "Øvre Heimdalsvatn")


def not_fished_out(marts):
    return "".join(
        f"update {mart} set status = 'not_fished_out', note = 'Fish escape.' "
        "where waterbody = 'Doubtful';"
        for mart in marts.split()
    )


EDITS = f"""
    -- As in a user's warehouse that plain dbt built.
    drop table published_checks;
    drop schema studies cascade;
    drop schema build_info cascade;

    {clone("length_distributions age_distributions catch_curves", HOSTILE, "Lake Superior",
        f", $w${HOSTILE}$w$ || chr(1) as species, $w${HOSTILE}$w$ as note, "
        "'_$x^$ <b>' as survey, '$y_$' as length_type")}
    {clone("length_distributions", "Twin/", "Lake Superior")}
    {clone("length_distributions", "Twin?", "Lake Superior",
        ", 'too_few_measured' as status, null as corrected_share")}

    {yield_of("Doubtful")}
    {clone("cohort_abundance stock_biomass yield_trajectories", "Doubtful", "Øvre Heimdalsvatn")}
    {clone("stock_abundance", "Doubtful", "Øvre Heimdalsvatn", ", 'rebuilt' as source")}
    {not_fished_out("harvest_advice yield_models")}
    {not_fished_out("cohort_abundance stock_biomass yield_trajectories")}

    {yield_of("Split")}
    update yield_models set curve_source = 'gulland_harding' where waterbody = 'Split';
    update harvest_advice set
        is_best = mesh_bar_mm = if(net_nights < 1200, 24, 36),
        is_advised = mesh_bar_mm = if(net_nights < 1200, 24, 36),
        probability_best = 0.55,
        status = if(net_nights = 1400, 'not_settled', 'ok')
    where waterbody = 'Split';

    {yield_of("Spent")}
    update harvest_advice set
        is_advised = mesh_bar_mm = 36 and net_nights < 1800,
        status = if(is_best, 'too_few_spawners', 'ok')
    where waterbody = 'Spent';

    insert into harvest_advice (waterbody, species, status, note)
    values ('Unmodelled', 'perch', 'missing_input', 'Missing: area_ha.');

    -- The limits of 2005 are wild.
    insert into cpue (
        waterbody, species, survey, year, weighting, is_recommended, status,
        fish_per_net_night, fish_per_net_night_lower, fish_per_net_night_upper
    )
    select 'Monitored', 'perch', year, year, weighting, weighting <> 'pooled', 'ok',
        year - 2000, year - 2000.5, if(year = 2005, 90000, year - 1999)
    from range(2001, 2011) as years(year), unnest(['pooled', 'stratum_area']) as each(weighting);
    insert into cpue
    select * replace ('Once' as waterbody) from cpue where waterbody = 'Monitored' and year = 2001;

    insert into cpue (
        waterbody, species, survey, year, weighting, is_recommended, status, fish_per_net_night
    )
    select lake, 'perch', year, year, 'pooled', true, if(rate > 0, 'too_wide', 'ok'), rate
    from (
        select *, if(lake = 'Gone' and year < 2003, 4000 * (2003 - year), 0) as rate
        from range(2001, 2007) as years(year), unnest(['Gone', 'Never']) as lakes(lake)
    );

    insert into waterbodies (waterbody, latitude, longitude) values
        ('Monitored', 60, 10), ('Once', 60.001, 10.001), ('Split', 60.5, 10),
        ('Doubtful', 60, 12), ($w${HOSTILE}$w$, 60.002, 10);

    insert into growth_fits
        (waterbody, species, length_type, curve, is_recommended, linf_mm, k, t0, status)
    select lake, 'perch', 'unspecified', 'von_bertalanffy', true, 400, 0.5, 0.25, 'ok'
    from unnest(['Netted', 'Scaled']) as each(lake);
    insert into age_distributions (
        waterbody, species, length_type, is_recommended, key_source, age, fish_n, mean_length_mm
    )
    select 'Netted', 'perch', 'unspecified', true, 'own', age, fish_n,
        400 * (1 - exp(0.125 - age / 2)) + offset_mm
    from range(1, 7) as ages(age), (values (10, 30), (30, -10)) as surveys(fish_n, offset_mm);
    insert into back_calculated_lengths
        (waterbody, species, age, annulus, capture_length_mm, is_main, method)
    select 'Scaled', 'perch', age, 1, 400 * (1 - exp(0.125 - age / 2)) + unnest([-9, 9]), true, ''
    from range(1, 7) as ages(age);

    insert into removal_estimates
        (waterbody, species, site, method, is_recommended, abundance, status)
    values
        ('Monitored', 'perch', 'even', 'carle_strub', true, 111, 'ok'),
        ('Monitored', 'perch', 'even', 'leslie', false, 222, 'ok'),
        ('Monitored', 'perch', 'uneven', 'carle_strub', false, null, 'unequal_effort'),
        ('Monitored', 'perch', 'uneven', 'leslie', true, 333, 'ok');

    insert into readiness (waterbody, species, question, is_answered, is_tried, needs)
    select distinct waterbody, species, 'best_mesh', false, species = 'perch', 'More.'
    from (
        select waterbody, species from length_distributions
        union select waterbody, species from harvest_advice
        union select waterbody, species from cpue
        union select waterbody, species from growth_fits
    ) anti join readiness using (waterbody, species);

    insert into staging.stg_harvests (waterbody, source_file, source_line)
    values ('Monitored', 'harvest.csv', 2),
        ('Other', 'harvest.csv', 3), ('Other', 'harvest.csv', 4);
    delete from data_findings;
    insert into data_findings
    select 'warning', 'gap', 'harvests', 'harvest.csv', range, 'year', null, 'Fill it.', 'cpue',
        null
    from range(2, 5);
    insert into data_findings values
        ('error', 'untraced', 'catches', $w${HOSTILE}$w$, 7, 'age', '<i>9', 'Mend it.', 'cpue',
        null);
"""  # fmt: skip


@pytest.fixture(scope="session")
def demo_page(demo_folder, demo_output):
    return Page(demo_folder / "report.html")


@pytest.fixture(scope="session")
def hostile():
    return HOSTILE


@pytest.fixture(scope="session")
def odd_folder(demo_folder, demo_output, tmp_path_factory):
    return edited_copy(demo_folder, tmp_path_factory.mktemp("report") / "odd", EDITS)


@pytest.fixture(scope="session")
def odd_page(odd_folder):
    """The lakes that the edits add, with their figures as files."""
    lakes = [HOSTILE, "Twin/", "Twin?", "Doubtful", "Split", "Unmodelled", "Monitored", "Once"]
    lakes += ["Netted", "Scaled", "Spent", "Gone", "Never"]
    return report(odd_folder, *(f"--waterbody={lake}" for lake in lakes), "--figures", "figures")
