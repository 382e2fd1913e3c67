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
        probability_best = 0.55,
        status = if(net_nights = 1400, 'not_settled', 'ok')
    where waterbody = 'Split';

    insert into harvest_advice (waterbody, species, status, note)
    values ('Unmodelled', 'perch', 'missing_input', 'Missing: area_ha.');

    insert into cpue
        (waterbody, species, survey, gear, fleet, weighting, fish_per_net_night, status)
    select 'Monitored', 'perch', year, 'gillnet', 'Nordic', weighting, year - 2000, 'ok'
    from range(2001, 2011) as years(year), unnest(['pooled', 'stratum_area']) as each(weighting);

    insert into growth_fits
        (waterbody, species, length_type, curve, is_best, linf_mm, k, t0, status)
    select curve, 'perch', 'total', curve, true, 400, 0.5, 0.25, 'ok'
    from unnest(['von_bertalanffy', 'gompertz', 'logistic']) as each(curve);
    insert into age_distributions
        (waterbody, species, length_type, scope, age, mean_length_mm, status)
    select curve, 'perch', 'total', 'survey', age, 400 * case curve
        when 'von_bertalanffy' then 1 - exp(0.125 - age / 2)
        when 'gompertz' then exp(-exp(0.125 - age / 2))
        else 1 / (1 + exp(0.125 - age / 2))
    end, 'ok'
    from unnest(['von_bertalanffy', 'gompertz', 'logistic']) as each(curve),
        range(1, 7) as ages(age);
    -- These fish were aged from their scales alone.
    insert into back_calculated_lengths
        (waterbody, species, age, annulus, capture_length_mm, is_main, method)
    select waterbody, species, age, 1, mean_length_mm + unnest([-9, 9]), true, 'dahl_lea'
    from age_distributions where waterbody = 'logistic';
    delete from age_distributions where waterbody = 'logistic';

    insert into removal_estimates (waterbody, species, site, method, abundance, status) values
        ('Monitored', 'perch', 'even', 'carle_strub', 111, 'ok'),
        ('Monitored', 'perch', 'even', 'leslie', 222, 'ok'),
        ('Monitored', 'perch', 'uneven', 'carle_strub', null, 'unequal_effort'),
        ('Monitored', 'perch', 'uneven', 'leslie', 333, 'ok');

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
    growth = ["von_bertalanffy", "gompertz", "logistic"]
    lakes = [HOSTILE, "Twin/", "Twin?", "Doubtful", "Split", "Unmodelled", "Monitored", *growth]
    return report(odd_folder, *(f"--waterbody={lake}" for lake in lakes), "--figures", "figures")
