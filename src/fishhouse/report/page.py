"""The sections of every stock, put into the template."""

import base64
import re
from collections.abc import Sequence
from dataclasses import dataclass
from importlib.resources import files

import jinja2
from duckdb import DuckDBPyConnection

from fishhouse.report.advice import Advice, advise
from fishhouse.report.drawing import add_heading, add_legend, image
from fishhouse.report.exhibit import Exhibit
from fishhouse.report.findings import findings_of
from fishhouse.report.stocks import Stock, fetch
from fishhouse.report.topics import TOPICS
from fishhouse.report.wording import plain, spaced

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


class Gallery(dict[str, bytes]):
    """The figures as files, by name."""

    def __init__(self, form: str) -> None:
        self.form = form


@dataclass(frozen=True)
class Section:
    anchor: str
    waterbody: str
    species: str
    advice: Advice | None
    shown: list[tuple[Exhibit, str | None]]
    refused: list[Exhibit]


def render_page(
    connection: DuckDBPyConnection, stocks: Sequence[Stock], gallery: Gallery | None
) -> str:
    sections = [_section(number, stock, gallery) for number, stock in enumerate(stocks, 1)]
    methods = " ".join(exhibit.method for each in sections for exhibit, _ in each.shown)
    is_demo = _has_table(connection, "main", "published_checks")
    waterbodies = list(dict.fromkeys(stock.waterbody for stock in stocks))
    templates = jinja2.Environment(
        loader=jinja2.PackageLoader(__package__, "."),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.filters["spaced"] = spaced
    return templates.get_template("page.html").render(
        style=files(__package__).joinpath("page.css").read_text(encoding="utf-8"),
        subject=plain(waterbodies[0]) if len(waterbodies) == 1 else f"{len(waterbodies)} waters",
        build=_build(connection),
        is_demo=is_demo,
        sections=sections,
        findings=findings_of(connection, waterbodies),
        references=[full for short, full in REFERENCES.items() if is_demo or short in methods],
    )


def _section(number: int, stock: Stock, gallery: Gallery | None) -> Section:
    waterbody, species = plain(stock.waterbody), plain(stock.species)
    section = Section(f"stock-{number}", waterbody, species, advise(stock), [], [])
    for exhibit in (exhibit for topic in TOPICS for exhibit in topic(stock)):
        if not exhibit.has_results:
            section.refused.extend([exhibit] if exhibit.remarks else [])
            continue
        svg = None
        if figure := exhibit.figure:
            add_legend(figure)
            svg = base64.b64encode(image(figure, "svg")).decode()
            if gallery is not None:
                add_heading(figure, _heading(section, exhibit))
                # The number keeps apart the names that differ only in what a file name drops.
                name = f"{number:03}-{_slug(waterbody)}-{_slug(species)}-{exhibit.name}"
                gallery[f"{name}.{gallery.form}"] = image(figure, gallery.form)
            exhibit.figure = None
        section.shown.append((exhibit, svg))
    return section


def _heading(section: Section, exhibit: Exhibit) -> list[str]:
    doubts = ", ".join(map(spaced, exhibit.doubts))
    lines = [f"{section.waterbody}, {section.species}: {exhibit.title}", exhibit.method]
    if exhibit.remarks:
        lines.append(f"Read with the report's notes{f' on: {doubts}' if doubts else ''}.")
    return lines + exhibit.omissions


def _slug(name: str) -> str:
    return re.sub(r"[\W_]+", "-", name.lower())[:24].strip("-")


def _build(connection: DuckDBPyConnection) -> dict[str, object] | None:
    """None if plain dbt wrote to the warehouse last."""
    if not _has_table(connection, "build_info", "build"):
        return None
    return fetch(connection, "from warehouse.build_info.build")[0]


def _has_table(connection: DuckDBPyConnection, schema: str, name: str) -> bool:
    query = "from duckdb_tables() where schema_name = ? and table_name = ?"
    return bool(fetch(connection, query, schema, name))
