"""The marts as HTML: one page, or an index and a page for each water. Nothing is estimated here."""

import hashlib
import shutil
import uuid
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass, field
from itertools import accumulate
from pathlib import Path
from urllib.parse import quote

from fishhouse.errors import FishhouseError, counted
from fishhouse.report.chart import house_style
from fishhouse.report.pages import Leaf, Style, overview_leaf, page, slug
from fishhouse.report.workers import Task, water_leaves
from fishhouse.results.findings import findings_in
from fishhouse.results.marts import reading
from fishhouse.results.subjects import choose, everything
from fishhouse.text.progress import OnProgress
from fishhouse.workspace import Workspace

MOST_STOCKS_A_PAGE = 100


@dataclass
class Written:
    folder: Path | None = None
    """That of the waters' pages, if they have their own."""
    pages: list[Path] = field(default_factory=list)
    figures: list[Path] = field(default_factory=list)


def write_report(
    workspace: Workspace,
    file: Path,
    waterbodies: Sequence[str] = (),
    species: Sequence[str] = (),
    figures: Path | None = None,
    form: str = "svg",
    *,
    unfold: bool = False,
    on_progress: OnProgress = lambda begun, total, name: None,
) -> Written:
    """No file is replaced until everything is drawn."""
    if file.suffix.lower() not in (".html", ".htm") or file.is_dir():
        raise FishhouseError(f"{file} is not the name of an HTML file. Try report.html.")
    style, written = Style(form if figures else None, unfold), Written()
    with reading(workspace.warehouse) as marts, Drafts.kept_if_whole() as drafts:
        choice = choose(marts, waterbodies, species)
        chosen, findings = everything(marts, choice), findings_in(marts)
        sizes = [max(len(each), 1) for each in choice.values()]
        numbers = dict(zip(choice, accumulate(sizes, initial=1), strict=False))
        links = {water: f"#water-{number}" for water, number in numbers.items()}
        if len(choice) > 1 and sum(sizes) > MOST_STOCKS_A_PAGE:
            written.folder = file.with_name(f"{file.stem}-waters")
            links = {water: quote(f"{written.folder.name}/{_file(water)}") for water in choice}

        def keep_figures(leaf: Leaf) -> Leaf:
            while figures and leaf.figures:
                name, data = leaf.figures.popitem()
                written.figures.append(drafts.add(figures / name, data))
            return leaf

        leaves = []
        whole = Task(choice, numbers, findings, style)
        with closing(water_leaves(workspace.warehouse, marts, whole)) as made:
            for n, (water, leaf) in enumerate(zip(chosen.waters, made, strict=True), 1):
                on_progress(n + 1, len(choice) + 1, water.name)
                keep_figures(leaf)
                if written.folder:
                    html = page(chosen, water.name, [leaf], findings, quote(f"../{file.name}"))
                    own = written.folder / _file(str(water.waterbody))
                    written.pages.append(drafts.add(own, html.encode()))
                else:
                    leaves.append(leaf)
        title = chosen.waters[0].name
        if len(choice) > 1:
            title = counted(len(choice), "water")
            with house_style():
                leaves.insert(0, keep_figures(overview_leaf(chosen, links, style)))
        drafts.add(file, page(chosen, title, leaves, findings).encode())
    return written


def _file(water: str) -> str:
    """The same in every run, and distinct where names differ only in case or in signs."""
    return f"{slug(water) or 'water'}-{hashlib.sha256(water.encode()).hexdigest()[:8]}.html"


class Drafts:
    """Files that wait beside their places. Those of `tempfile` stay private on Windows."""

    def __init__(self) -> None:
        self._folder_name = f".unfinished-{uuid.uuid4().hex[:8]}"
        self._files: dict[Path, Path] = {}

    def add(self, file: Path, data: bytes) -> Path:
        draft = self._files[file] = file.parent / self._folder_name / file.name
        draft.parent.mkdir(parents=True, exist_ok=True)
        draft.write_bytes(data)
        return file

    @classmethod
    @contextmanager
    def kept_if_whole(cls) -> Iterator["Drafts"]:
        drafts = cls()
        try:
            yield drafts
            for file, draft in drafts._files.items():
                draft.replace(file)
        finally:
            for folder in {draft.parent for draft in drafts._files.values()}:
                shutil.rmtree(folder, ignore_errors=True)
