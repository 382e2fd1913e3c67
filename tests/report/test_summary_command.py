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
    assert "2 statements above are in doubt" in told(waters["Unsure"], "certainty")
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
