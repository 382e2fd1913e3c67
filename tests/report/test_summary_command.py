"""The summary of a programme, and of rows that are edited to be in doubt."""

import json

import pytest

from tests.report.support import command, edited_copy, summary, told

EDITS = """
    insert into readiness (waterbody, species, question, is_answered)
    select unnest(['Sure', 'Unsure', 'Level', 'Crashed', e'Odd\\x1b[2J']), 'eel', 'trend', true;
    insert into cpue_trends (
        waterbody, species, measure, first_year, last_year, years_n, yearly_change, direction,
        status
    ) values
        ('Sure', 'eel', 'fish', 2001, 2020, 20, -0.1, 'falling', 'ok'),
        ('Unsure', 'eel', 'fish', 2001, 2020, 20, -0.1, 'falling', 'partial'),
        ('Level', 'eel', 'fish', 2001, 2020, 20, -0.3, 'unclear', 'ok');
    insert into indicators (waterbody, species, year, indicator, value, status, mart) values
        ('Crashed', 'eel', 2019, 'fish_per_net_night', 30, 'ok', 'cpue'),
        ('Crashed', 'eel', 2020, 'fish_per_net_night', 0.2, 'too_few_fish', 'cpue'),
        ('Crashed', 'eel', 2019, 'z', ln(2), 'ok', 'catch_curves'),
        ('Crashed', 'eel', 2020, 'z', 3, 'too_wide', 'catch_curves'),
        ('Unsure', 'eel', null, 'linf_mm', 700, 'too_few_fish', 'growth_fits');

    insert into readiness (waterbody, species, question, is_answered)
    select unnest(['Hard', 'Light', 'Open', 'Stream']), 'eelpout', 'trend', true;
    insert into stock_status (
        waterbody, is_recommended, verdict, spr, spr_lower, spr_upper, f, f_at_spr_limit, status
    ) values
        ('Hard', true, 'overfished', 0.1, 0.05, 0.2, 0.8, 0.2, 'ok'),
        ('Light', false, 'overfished', 0.1, 0.05, 0.2, 0.8, 0.2, 'ok'),
        ('Light', true, 'not overfished', 0.7, 0.25, 0.9, 0.1, 0.2, 'rule_of_thumb'),
        ('Open', true, 'cannot tell', 0.1, 0.02, 0.9, 0.8, 0.2, 'ok');
    update stock_status set species = 'eelpout', verdict_basis = 'spr', spr_limit = 0.3,
        note = if(status = 'ok', null, 'M is a rule of thumb. Set natural_mortality.')
    where species is null;
    insert into stunting_signs (waterbody, species, verdict, grows_slowly, is_thin, status)
    values ('Light', 'eelpout', 'stunted', true, true, 'ok');
    insert into mesh_options (
        waterbody, species, mesh_bar_mm, relative_effort, is_todays_f, is_recommended, yield_g,
        spr, keeps_spawners, status
    ) values
        ('Hard', 'eelpout', 26, 1, true, false, 90, 0.1, false, 'ok'),
        ('Hard', 'eelpout', 35, 0.75, false, true, 80, 0.32, true, 'ok');
    insert into indicators (waterbody, species, year, site, life_stage, indicator, value, status)
    select 'Stream', 'eelpout', 2020, site, stage, 'density_per_100m2', value, status
    from (
        values ('a', null, 40, 'ok'), ('b', null, 2, 'too_wide'), ('a', 'fry', 1, 'ok')
    ) as sites(site, stage, value, status);
"""


@pytest.fixture(scope="module")
def folder(demo_folder, demo_output, tmp_path_factory):
    return edited_copy(demo_folder, tmp_path_factory.mktemp("summary") / "eels", EDITS)


@pytest.fixture(scope="module")
def waters(folder):
    return summary(folder, "--species=eel")


def test_a_sentence_on_a_doubtful_row_says_so(waters):
    fall = "The catch rate of eel has fallen by about 10% a year from 2001 to 2020."
    assert told(waters["Sure"], "change") == fall
    assert told(waters["Unsure"], "change").startswith(
        f"{fall} That is in doubt: the estimate leaves"
    )
    assert told(waters["Unsure"], "facts").endswith("That is in doubt: there are too few fish.")
    assert "only a hint" in told(waters["Unsure"], "certainty")
    assert "doubt" not in told(waters["Sure"], "certainty")
    assert waters["Unsure"]["answers"]["change"][0]["status"] == "partial"


def test_a_collapse_is_not_hidden_behind_an_older_and_sounder_year(waters):
    assert "0.20 fish a night in 2020. That is in doubt" in told(waters["Crashed"], "species")
    facts = told(waters["Crashed"], "facts")
    assert "in 2019, 50% of the older fish die" in facts
    assert facts.endswith("Later estimates are in doubt.")


def test_attention_goes_to_the_falls_with_the_sound_ones_first(folder):
    attention = json.loads(command(folder, "summary", "--json", "--species=eel"))["attention"]
    assert [(each["waterbody"], each["status"]) for each in attention] == [
        ("Sure", "ok"),
        ("Unsure", "partial"),
    ]


def test_a_large_programme_gets_the_overview_and_a_water_by_name(folder):
    overview = command(folder, "summary")
    assert "Unsure – eel: falling (in doubt)" in overview
    assert "Level –" not in overview
    assert "What lives here" not in overview
    assert "--waterbody NAME" in overview
    assert "Marking shows 14," in command(folder, "summary", "--waterbody", "løyningvatn")


def test_a_name_cannot_act_on_the_terminal(folder, waters):
    assert "Odd\x1b[2J" in waters
    printed = command(folder, "summary", "--species=eel")
    assert "Odd" in printed
    assert "\x1b" not in printed


@pytest.fixture(scope="module")
def judged(folder):
    return summary(folder, "--species=eelpout")


def test_an_overfished_stock_is_called_so_and_told_what_to_do(judged):
    assert told(judged["Hard"], "status") == (
        "The stock of eelpout is overfished. Fishing leaves 10% (5% to 20%) of the spawning, "
        "where the limit is 30%."
    )
    advice = told(judged["Hard"], "advice")
    assert "35 mm is the best bar mesh tried, with the fishing cut by 25%." in advice
    assert advice.endswith("With no other change, the fishing of eelpout must fall by about 75%.")


def test_a_low_estimate_without_a_verdict_is_not_called_overfished(judged):
    status = told(judged["Open"], "status")
    assert status.startswith("The data cannot tell whether the stock of eelpout is overfished.")
    assert "may leave 2% to 90%" in status
    assert told(judged["Open"], "advice") == "This data cannot tell."


def test_a_verdict_names_its_rule_of_thumb(judged):
    status = told(judged["Light"], "status")
    assert status.startswith("The stock of eelpout is probably not overfished.")
    assert "That is in doubt: natural mortality is a rule of thumb." in status
    assert status.endswith("is crowded and stunted: its fish grow slowly and are thin.")


def test_a_stunted_stock_is_not_told_that_all_is_well(judged):
    advice = told(judged["Light"], "advice")
    assert advice.endswith("needs fewer small fish, not protection.")
    assert "no new rule" not in advice


def test_attention_goes_to_the_overfished_and_the_stunted(folder):
    attention = json.loads(command(folder, "summary", "--json", "--species=eelpout"))["attention"]
    alarms = [(each["waterbody"], each["alarm"]) for each in attention]
    assert alarms == [("Hard", "overfished"), ("Light", "stunted")]


def test_a_range_of_densities_keeps_the_thin_sites_and_adds_no_life_stage(judged):
    assert told(judged["Stream"], "facts").startswith(
        "There were 2.0 to 40 fish per 100 m² across 2 sites in 2020. That is in doubt: at 1 of"
    )
