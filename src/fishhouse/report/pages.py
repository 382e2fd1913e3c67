"""Subjects' sections, filled in and put into the templates."""

import base64
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any

import jinja2

from fishhouse.report.exhibit import Exhibit
from fishhouse.report.section import Level, Section
from fishhouse.report.topics import SECTIONS
from fishhouse.results.findings import Findings
from fishhouse.results.subjects import Subject
from fishhouse.results.wording import plain, spaced
from fishhouse.summary import overview, records
from fishhouse.summary.opening import opening
from fishhouse.summary.sentences import Sentence, meaning

MOST_SPECIES = 12
"""That are compared across the waters."""
REFERENCES = {
    "Borgstrøm et al. 2019": "Borgstrøm, Bergum, Børresen and Svenning (2019). "
    "Fauna norvegica 39: 30–38. doi:10.5324/fn.v39i0.2536",
    "Fujimori 2018": "Fujimori (2018). Bulletin of Fisheries Sciences, Hokkaido University "
    "68: 1–6. doi:10.14943/bull.fish.68.1.1",
    "Hansen et al. 1997": "Hansen, Madenjian, Selgeby and Helser (1997). Gillnet selectivity "
    "for lake trout (Salvelinus namaycush) in Lake Superior.",
    "Jensen 1977": "Jensen (1977). Institute of Freshwater Research, Drottningholm, Report 56.",
    "Lobyrev and Hoffman 2022": "Lobyrev and Hoffman (2022). Fisheries Management and Ecology. "
    "doi:10.1111/fme.12597",
}


@dataclass(frozen=True)
class Style:
    figure_form: str | None
    """That in which the figures are also saved, if they are."""
    is_unfolded: bool


@dataclass
class Leaf:
    """A finished part of a page: the overview, or one water."""

    html: str = ""
    sections: set[str] = field(default_factory=set)
    figures: dict[str, bytes] = field(default_factory=dict)


@dataclass(frozen=True)
class Shown:
    section: Section
    exhibit: Exhibit
    svg: str | None
    doubts: list[str] | None


@dataclass
class Chapter:
    anchor: str
    subject: Subject
    intro: list[Sentence] = field(default_factory=list)
    scientific_name: str = ""
    is_rare: bool = False
    results: list[Shown] = field(default_factory=list)
    diagnostics: list[Shown] = field(default_factory=list)
    refused: list[tuple[Section, Exhibit]] = field(default_factory=list)


def water_leaf(water: Subject, first_number: int, findings: Findings, style: Style) -> Leaf:
    """Stocks are numbered through the whole report, and a water goes by its first one's number."""
    leaf = Leaf()
    community = _chapter(leaf, f"community-{first_number}", water, Level.WATER, first_number, style)
    stocks = []
    for number, stock in enumerate(records.by_weight_of_evidence(water), first_number):
        stocks.append(_chapter(leaf, f"stock-{number}", stock, Level.STOCK, number, style))
        stocks[-1].intro = records.handled(stock)
        stocks[-1].scientific_name = records.scientific_name(stock)
    leaf.html = _render(
        "water.html",
        anchor=f"water-{first_number}",
        water=water,
        opening=opening(water, findings),
        community=community,
        stocks=stocks,
        findings=findings.get(water.waterbody, []),
        is_unfolded=style.is_unfolded,
    )
    return leaf


def overview_leaf(chosen: Subject, links: Mapping[str, str], style: Style) -> Leaf:
    leaf = Leaf()
    whole = _chapter(leaf, "overview", chosen, Level.WATERS, 0, style)
    widespread = [each for each in overview.species_of(chosen) if len(each.waters) > 1]
    species = [
        _chapter(leaf, f"species-{n}", each, Level.SPECIES, 0, style, f"{n}-")
        for n, each in enumerate(widespread[:MOST_SPECIES], 1)
    ]
    leaf.html = _render(
        "overview.html",
        opening=overview.overview(chosen),
        concerns=overview.concerns(chosen),
        whole=whole,
        species=[each for each in species if each.results],
        links=links,
        is_unfolded=style.is_unfolded,
    )
    return leaf


def page(
    chosen: Subject, title: str, leaves: Sequence[Leaf], findings: Findings, index: str = ""
) -> str:
    """`index` is the way back from one water's page."""
    used = {name for leaf in leaves for name in leaf.sections}
    methods = [each for each in SECTIONS if each.name in used]
    cited = " ".join(each.method for each in methods)
    is_demo = "published_checks" in chosen.marts
    return _render(
        "page.html",
        title=title,
        build=chosen.marts.build,
        is_demo=is_demo,
        index=index,
        is_alone=len(leaves) == 1,
        leaves=leaves,
        untraced=findings.get(None, []),
        methods=methods,
        references=[full for short, full in REFERENCES.items() if is_demo or short in cited],
    )


def slug(name: str) -> str:
    return re.sub(r"[\W_]+", "-", name.lower())[:24].strip("-")


def _chapter(
    leaf: Leaf,
    anchor: str,
    subject: Subject,
    level: Level,
    number: int,
    style: Style,
    mark: str = "",
) -> Chapter:
    is_rare = level is Level.STOCK and records.is_rare(subject)
    chapter = Chapter(anchor, subject, is_rare=is_rare)
    for section in SECTIONS:
        if section.level is not level:
            continue
        exhibit = section.exhibit(subject)
        if not exhibit.has_results:
            if exhibit.remarks and not is_rare and section.was_tried(subject):
                chapter.refused.append((section, exhibit))
            continue
        svg = None
        if exhibit.chart and not is_rare:
            svg = base64.b64encode(exhibit.chart.image("svg")).decode()
            if form := style.figure_form:
                # The number keeps apart the names that differ only in what a file name drops.
                names = (plain(subject.waterbody) or "overview", mark + plain(subject.species))
                name = "-".join(filter(None, (f"{number:03}", *map(slug, names), section.name)))
                heading = _heading(subject, section, exhibit)
                leaf.figures[f"{name}.{form}"] = exhibit.chart.image(form, heading)
        doubts = _figures_doubts(subject, exhibit)
        exhibit.chart = None
        leaf.sections.add(section.name)
        shown = Shown(section, exhibit, svg, doubts)
        (chapter.diagnostics if section.is_diagnostic else chapter.results).append(shown)
    return chapter


def _figures_doubts(subject: Subject, exhibit: Exhibit) -> list[str] | None:
    """Those that no sentence has told. None if nothing drawn is in doubt."""
    if not exhibit.chart or not exhibit.chart.doubts:
        return None
    told = {sentence.status for sentence in exhibit.sentences}
    return [meaning(subject, status) for status in exhibit.chart.doubts if status not in told]


def _heading(subject: Subject, section: Section, exhibit: Exhibit) -> list[str]:
    about = ", ".join(filter(None, map(plain, (subject.waterbody, subject.species))))
    lines = [f"{about or 'All waters'}: {section.title}", f"{section.method} {exhibit.caption}"]
    if exhibit.remarks:
        doubts = ", ".join(map(spaced, exhibit.doubts))
        lines.append(f"Read with the report's notes{f' on: {doubts}' if doubts else ''}.")
    return lines + exhibit.omissions


@cache
def _templates() -> jinja2.Environment:
    templates = jinja2.Environment(
        loader=jinja2.PackageLoader(__package__),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.filters["spaced"] = spaced
    return templates


def _render(template: str, **names: Any) -> str:
    return _templates().get_template(template).render(names)
