"""A build: run dbt into a new file, and publish that only if every model and test passed."""

import shutil
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager, nullcontext

import pyarrow as pa

from fishhouse.building import dbt
from fishhouse.building.dbt_run import wait_for_last_run
from fishhouse.building.findings import review_findings
from fishhouse.building.history import recording
from fishhouse.building.ingredients import Ingredients, gather
from fishhouse.building.publishing import is_as_built, publish, waiting_build, waiting_file
from fishhouse.building.record import Build, published_build
from fishhouse.building.selection import changed_since, with_descendants
from fishhouse.building.steps import BuildParts, build_all
from fishhouse.config import read_config
from fishhouse.errors import FishhouseError
from fishhouse.load.storing.following import load_sources
from fishhouse.load.storing.store import Change
from fishhouse.project.merging import has_hooks
from fishhouse.text.progress import OnProgress, show_reading
from fishhouse.workspace import CONFIG, Workspace
from fishhouse.workspace.connection import is_sound

KEPT_WORK = "This is the kept work of a build that could not replace the warehouse."

Elsewhere = Callable[[Workspace, str, OnProgress], AbstractContextManager[BuildParts]]
"""Reaches the workers, which must have the code of that checksum."""


def build_warehouse(
    workspace: Workspace,
    *,
    select: Sequence[str],
    force: bool,
    elsewhere: Elsewhere | None,
    on_load: Callable[[Change], None] | None,
    on_progress: OnProgress,
) -> Build:
    """Load, build and publish, unless the warehouse already is what that would make."""
    with workspace.locked(), recording(workspace) as build:
        wait_for_last_run(workspace)
        config = read_config(workspace.config)
        with (
            dbt.output_folder(workspace) as folder,
            dbt.Builder(workspace, config, on_progress) as builder,
        ):

            def reading(name: str, share: float) -> None:
                builder.warm_up()
                show_reading(on_progress, name, share)

            for change in load_sources(workspace, config, reading):
                if on_load:
                    on_load(change)
            pa.default_memory_pool().release_unused()  # or a load's gigabyte is held throughout
            build.ingredients = gather(workspace, config)
            waiting = waiting_build(workspace, build.ingredients)
            last = waiting or published_build(workspace)
            last_file = waiting_file(workspace) if waiting else workspace.warehouse
            built = folder / workspace.warehouse.name
            unchanged = last and last.ingredients == build.ingredients and not last.selection
            if force or (last and not _is_base(last, build.ingredients)):
                last = unchanged = None
            is_untouched = last and is_as_built(workspace, last_file)
            if last and not (is_untouched or is_sound(last_file)):
                build.notes.append("The last warehouse was damaged, and was made anew.")
                last = unchanged = None
            if unchanged and not select:
                if waiting:
                    build.notes = list(dict.fromkeys([KEPT_WORK, *waiting.notes]))
                    publish(workspace, build, last_file.replace(built), on_progress)
                else:
                    build.outcome = "unchanged"
                return build
            if select:
                _narrow(build, select, last.ingredients if last else None)
            if build.selection:
                shutil.copyfile(last_file, built)
                builder.build([f"--select={each}" for each in build.selection], built)
            else:
                base = (
                    last_file
                    if is_untouched and not select and not has_hooks(workspace.root)
                    else None
                )
                code = build.ingredients.code_sha256
                workers = elsewhere(workspace, code, on_progress) if elsewhere else nullcontext()
                with workers as cluster:
                    build_all(builder, built, base, cluster)
            build.notes += builder.notes
            if read_config(workspace.config) != config:
                raise FishhouseError(f"{CONFIG} was edited during the build. Build again.")
            build.notes += review_findings(built, config)
            publish(workspace, build, built, on_progress)
        return build


def _is_base(last: Build, now: Ingredients) -> bool:
    return bool(last.ingredients and last.ingredients.project_sha256 == now.project_sha256)


def _narrow(build: Build, select: Sequence[str], last: Ingredients | None) -> None:
    assert build.ingredients
    changed = changed_since(last, build.ingredients) if last else None
    if changed is None:
        build.notes.append("The last warehouse could not be reused, so every model was built.")
        return
    build.selection = with_descendants([*select, *changed])
    if changed:
        build.notes.append(f"Also rebuilt what depends on these changes: {', '.join(changed)}.")
