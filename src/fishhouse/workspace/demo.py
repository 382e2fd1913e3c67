"""The workspace of the published studies and a simulated programme, and its headline results."""

import shutil
from collections.abc import Iterator
from pathlib import Path

from pyarrow import csv

from fishhouse.config import read_config
from fishhouse.errors import FishhouseError
from fishhouse.project.studies import study_config, study_files
from fishhouse.simulate.district import LABEL, SETTINGS, simulate_district
from fishhouse.workspace import CONFIG, Workspace
from fishhouse.workspace.connection import connect
from fishhouse.workspace.scaffold import create_workspace

SIMULATED = "simulated"
REMARK = f'# The waters named "{LABEL} ..." do not exist. Their truth is in {SIMULATED}/truth.\n'
SOURCE = '[[sources]]\npath = "{0}/{1}.csv"\ntable = "{1}"\nanswers.blanks = "keep"\n'
HEADLINES = {
    "Løyningvatn, mark and recapture (Borgstrøm et al. 2019)": """
        select format(
            '{:,} trout of 8-24 cm (95% limits {:,} to {:,}). '
            || 'The paper rounds each class to reach 14,304.',
            abundance::int, abundance_lower::int, abundance_upper::int)
        from abundance_estimates
        where waterbody = 'Løyningvatn' and method = 'ricker' and scope = 'sum_of_classes'
    """,
    "Lake Superior, gillnet selectivity for lake trout (catches of Hansen et al. 1997)": """
        select format(
            'Best SELECT curve: {}, peaking at {:.0f} mm in the {:g} mm bar mesh; {:,} fish.',
            curve, selectivity_peak(fit, reference_mesh_mm).peak_mm, reference_mesh_mm, fish_n::int)
        from selectivity_fits as fit
        where waterbody = 'Lake Superior' and is_best
    """,
    "Kandalaksha Bay, density from gillnets (Lobyrev and Hoffman 2022)": """
        select format('{:.2f} cod per m³ {}.', fish_per_m3,
            if(model = 'lobyrev', 'with the printed probability', 'by the diffusion model'))
        from fish_density
        where waterbody = 'Kandalaksha Bay' and scope = 'sum_of_classes' and model <> 'rectilinear'
        order by model desc
    """,
    "Øvre Heimdalsvatn, sustainable yield of brown trout (Jensen 1977)": """
        select format(
            'The {} mm mesh is best at all {} efforts, and yields {:.0f} to {:.0f} kg a year.',
            string_agg(distinct format('{:g}', mesh_bar_mm), ' or '), count(*),
            min(yield_kg), max(yield_kg))
        from harvest_advice
        where waterbody = 'Øvre Heimdalsvatn' and is_best
    """,
    "Published figures": """
        select format(
            '{:,} of {:,} are reproduced, to the paper''s rounding. Of the rest, {} are '
            || 'approximate, {} are circular and {} differ.',
            count(*) filter (kind = 'exact'), count(*), count(*) filter (kind = 'approximate'),
            count(*) filter (kind = 'circular'), count(*) filter (kind = 'differs'))
        from published_checks
    """,
    f"{LABEL} monitoring: these waters do not exist, and their data is invented": f"""
        select format('{{}}: {{}}.', waterbody, text) from (
            select waterbody, format('the catch rate of {{}} is {{}}, by {{:.0f}}% a year',
                species, direction, abs(100 * yearly_change)) as text
            from cpue_trends
            where direction in ('rising', 'falling') and measure = 'fish' and status = 'ok'
            union all
            select waterbody, format('{{}} are overfished, with {{:.0f}}% of their spawning left',
                species, 100 * spr)
            from stock_status where is_recommended and verdict = 'overfished'
            union all
            select waterbody, species || ' are stunted'
            from stunting_signs where verdict = 'stunted'
            union all
            select waterbody, format('{{:.0f}} to {{:.0f}} {{}} per 100 m², by site and year',
                min(density_per_100m2), max(density_per_100m2), species)
            from site_densities where life_stage is null and status = 'ok'
            group by waterbody, species
        )
        where starts_with(waterbody, '{LABEL} ') and text is not null
        order by all
    """,
}


def create_demo(folder: Path) -> Workspace:
    """Make the demo's workspace, or give an earlier one the files it lacks. Edits stay."""
    if (folder / CONFIG).exists() and read_config(folder / CONFIG).published_checks:
        workspace = Workspace.open(folder)
    elif folder.exists() and any(folder.iterdir()):
        raise FishhouseError(f"{folder} is not empty. Give the demo a folder of its own.")
    else:
        workspace = create_workspace(folder)
        workspace.config.write_text(study_config(), encoding="utf-8")
    copies = workspace.root / "studies"
    copies.mkdir(exist_ok=True)
    for seed in study_files():
        if not (copies / seed.name).exists():
            shutil.copyfile(seed, copies / seed.name)
    _add_simulated(workspace)
    return workspace


def _add_simulated(workspace: Workspace) -> None:
    """Its settings go above the config's first heading, and its sources at the end."""
    tables = simulate_district()
    for name, table in tables.items():
        file = workspace.root / SIMULATED / f"{name.replace('true_', 'truth/')}.csv"
        file.parent.mkdir(parents=True, exist_ok=True)
        if not file.exists():
            csv.write_csv(table, str(file))
    config = workspace.config.read_text(encoding="utf-8-sig")
    if f'"{SIMULATED}/' not in config:
        sources = [
            SOURCE.format(SIMULATED, name) for name in tables if not name.startswith("true_")
        ]
        parts = [REMARK + SETTINGS, config, *sources]
        workspace.config.write_text("\n".join(parts), encoding="utf-8")


def headlines(workspace: Workspace) -> Iterator[str]:
    with connect(workspace.root) as connection:
        for title, query in HEADLINES.items():
            results = [f"  {text}" for (text,) in connection.execute(query).fetchall()]
            yield "\n".join([title, *results])
