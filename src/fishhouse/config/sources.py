"""A source in fishhouse.toml: how a file or a query gives the rows of an input table."""

import codecs
import re
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from fishhouse.config.urls import SCHEME, checked_url
from fishhouse.settings.base import Strict

UNDECIDED = "?"
"""Stands in a written mapping for what only the user can know."""
WIDE_NAME = "{}"
OF_FILES = {"path", "sheet", "encoding", "delimiter", "header_line", "header_rows", "short_rows"}
BACKSLASHES = (
    "A backslash in double quotation marks starts an escape, so write a Windows path with forward "
    'slashes, as in "C:/data/fish.csv"'
)


def _listed(value: Any) -> Any:
    return value if isinstance(value, list) else [value]


def _scalar(value: Any) -> Any:
    if not isinstance(value, str | int | float):
        raise ValueError("Give text in quotation marks, a number, or true or false")
    return value


def _encoding(name: str) -> str:
    try:
        "".encode(name)
    except LookupError:
        raise ValueError("Name an encoding, such as windows-1252 or mac-roman") from None
    return codecs.lookup(name).name


def _path(path: str) -> str:
    if re.search(r"[\x00-\x1f]", path):
        raise ValueError(BACKSLASHES)
    if SCHEME.match(path):
        raise ValueError("A database goes under `url`, with a `query`")
    return path


def _same_names(value: Any) -> Any:
    return value if isinstance(value, dict) else {str(name): name for name in _listed(value)}


def _column(value: Any) -> Any:
    return {"column": value} if isinstance(value, str | list) else value


Scalar = Annotated[str | bool | int | float, BeforeValidator(_scalar)]
Scalars = Annotated[list[Scalar], BeforeValidator(_listed)]
Names = Annotated[list[str], BeforeValidator(_listed)]


class Column(Strict):
    """Where one column of an input table comes from."""

    column: Names = Field(default_factory=list)
    sql: str | None = None
    unit: str | None = None
    unit_column: str | None = None
    measure: Literal["bar", "stretched", "?"] | None = None
    missing: Scalars = Field(default_factory=list)
    codes: dict[str, Scalar] = Field(default_factory=dict)
    keep_other_codes: bool = False
    combine: Literal["sum", "first"] | None = None

    @model_validator(mode="after")
    def _has_one_origin(self) -> "Column":
        if self.column and self.sql is not None:
            raise ValueError("Give `column` or `sql`, not both")
        return self


class Wide(Strict):
    """Headers that hold values of the column `into`, such as species, meshes or annuli."""

    into: str
    names: Scalars = Field(default_factory=list)
    drop_last: bool = False


class Answers(Strict):
    """What is to become of rows that can be read in two ways."""

    totals: Literal["skip", "keep"] | None = None
    sums: Literal["skip", "keep"] | None = None
    notes: Literal["skip", "keep"] | None = None
    no_fish: Literal["skip", "keep"] | None = None
    unmeasured: Literal["skip", "keep"] | None = None
    blanks: Literal["skip", "keep"] | None = None
    blank_count: Literal["zero", "one"] | None = None
    repeats: Literal["once", "each"] | None = None
    quotes: Literal["rows", "cell"] | None = None


class File(Strict):
    path: Annotated[str, AfterValidator(_path)]
    sheet: str | None = None
    encoding: Annotated[str, AfterValidator(_encoding)] | None = None
    delimiter: Annotated[str, Field(pattern=r'^[^"\r\n]$')] | None = None
    header_line: Annotated[int, Field(ge=1)] | None = None
    header_rows: Annotated[int, Field(ge=1, le=5)] = 1
    short_rows: bool = False
    fill_down: Names = Field(default_factory=list)
    answers: Answers = Answers()
    only: dict[str, Scalars] = Field(default_factory=dict)
    skip: dict[str, Scalars] = Field(default_factory=dict)


class Join(File):
    """Another file, whose one matching row lends its columns to each row of the source."""

    on: Annotated[dict[str, str], BeforeValidator(_same_names), Field(min_length=1)]
    prefix: str = ""


class Source(File):
    path: Annotated[str, AfterValidator(_path)] = ""
    url: Annotated[str, AfterValidator(checked_url)] | None = None
    query: str | None = None
    key: Names = Field(default_factory=list)
    table: str
    part: str | None = None
    where: str | None = None
    decimal: Literal[".", ","] | None = None
    date_order: Literal["dmy", "mdy", "ymd"] | None = None
    missing: Scalars = Field(default_factory=list)
    ignore: Names = Field(default_factory=list)
    distinct: bool = False
    bad_rows: Literal["refuse", "set_aside"] = "refuse"
    wide: Wide | None = None
    constants: dict[str, Scalar] = Field(default_factory=dict)
    columns: dict[str, Annotated[Column, BeforeValidator(_column)]] = Field(default_factory=dict)
    join: list[Join] = Field(default_factory=list)

    @model_validator(mode="after")
    def _is_a_file_or_a_query(self) -> "Source":
        if self.url is None and (self.query is not None or self.key):
            raise ValueError(
                '`query` and `key` go with a `url` in place of `path`, such as "sqlite:///fish.db"'
            )
        if self.url is None and not self.path:
            raise ValueError("`path` is missing. Give that, or a `url` with a `query`")
        if self.url is not None and not self.query:
            raise ValueError('A `url` needs a `query`, such as "select * from fish"')
        if self.url is not None and (given := sorted(self.model_fields_set & OF_FILES)):
            raise ValueError(f"`{given[0]}` is for a file, and does not go with `url`")
        if self.url is not None and self.fill_down and not self.key:
            raise ValueError("Rows of a database have no order. For `fill_down`, give their `key`")
        return self
