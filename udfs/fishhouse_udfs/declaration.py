"""The one description of an SQL function, from which its UDF, macro, help and docs are made."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum
from typing import Literal, TypeAlias

from fishhouse_udfs.arrays import Floats
from fishhouse_udfs.result import Result


class ArgumentError(ValueError):
    """A mistake in the call and not in the data, so the query stops."""


class Required(Enum):
    REQUIRED = "required"


REQUIRED = Required.REQUIRED
Default: TypeAlias = float | str | Required | None


@dataclass(frozen=True)
class Field:
    """A field of a result or of a struct argument. With `items`, it is a list of structs."""

    name: str
    description: str
    type: Literal["double", "bigint", "boolean", "varchar"] = "double"
    items: Sequence["Field"] = ()

    @property
    def sql_type(self) -> str:
        return f"{struct_type(self.items)}[]" if self.items else self.type


@dataclass(frozen=True)
class Number:
    """Data: one value per row, and NaN where it is NULL. An aggregate collects it."""

    name: str
    description: str
    default: Default = REQUIRED
    sql_type = "double"


@dataclass(frozen=True)
class Label:
    """Data that tells rows apart: integer codes in the labels' order, and -1 where it is NULL."""

    name: str
    description: str
    default: Default = REQUIRED
    is_day: bool = False
    """A time of day is dropped."""
    sql_type = "varchar"


@dataclass(frozen=True)
class Struct:
    """Another function's result, or any struct with these fields: a dict of arrays or `Cells`.

    An aggregate collects one per row, or with `once` takes one for the group.
    """

    name: str
    description: str
    fields: Sequence[Field]
    default: Default = REQUIRED
    once: bool = False
    closed: bool = False
    """Any other field is an error, since a misspelt optional one would be ignored."""

    @property
    def sql_type(self) -> str:
        return struct_type(self.fields)


@dataclass(frozen=True)
class Items:
    """A list with one value per result, as `Cells`; NULL is empty.

    Its items are structs of `fields`. Without fields they are numbers, in the column `value`.
    """

    name: str
    description: str
    fields: Sequence[Field] = ()
    default: Default = REQUIRED
    closed: bool = False
    """As in `Struct`."""

    @property
    def sql_type(self) -> str:
        return f"{struct_type(self.fields) if self.fields else 'double'}[]"


@dataclass(frozen=True)
class Option:
    """A number with one value per result. A value outside `low` to `high` is an error.

    NULL is accepted, as NaN, only if it is the default.
    """

    name: str
    description: str
    default: Default
    low: float
    high: float
    whole: bool = False
    sql_type = "double"


@dataclass(frozen=True)
class Choice:
    """A named variant, the first by default. The estimator gets one plain string per call."""

    name: str
    description: str
    choices: Sequence[str]
    required: bool = False
    sql_type = "varchar"

    @property
    def default(self) -> Default:
        return REQUIRED if self.required else self.choices[0]


Argument: TypeAlias = Number | Label | Struct | Items | Option | Choice


@dataclass(frozen=True)
class Function:
    """An SQL function. Any module of a topic may hold one; the catalog finds it.

    The estimator takes the arguments by position, an aggregate's preceded by its `Groups`.
    It returns a `Result` with `fields`, or, where there are no fields, one number per row.
    """

    name: str
    estimator: Callable[..., Result | Floats]
    summary: str
    details: str
    arguments: Sequence[Argument]
    citation: str
    example: str
    fields: Sequence[Field] = ()
    statuses: Mapping[str, str] = field(default_factory=dict)
    aggregate: bool = False

    @property
    def result_fields(self) -> Sequence[Field]:
        return (*self.fields, STATUS, NOTE) if self.fields else ()

    @property
    def is_formula(self) -> bool:
        """Whether each result comes from a few single values."""
        return not (self.aggregate or any(isinstance(x, Struct | Items) for x in self.arguments))

    @property
    def row_arguments(self) -> Sequence[Argument]:
        """The arguments that an aggregate collects from the rows of a group."""
        if not self.aggregate:
            return ()
        return [
            each
            for each in self.arguments
            if isinstance(each, Number | Label) or (isinstance(each, Struct) and not each.once)
        ]

    @property
    def call_arguments(self) -> Sequence[Argument]:
        """The arguments with one value per result."""
        return [each for each in self.arguments if each not in self.row_arguments]


STATUS = Field("status", "`ok`, or a short reason why not.", "varchar")
NOTE = Field("note", "What a biologist should know about this result.", "varchar")
SEED = Option("seed", "Seed of the resampling.", 0, low=0, high=2**32 - 1, whole=True)
LEVEL = Option("level", "Confidence level of the limits.", 0.95, low=0.01, high=0.999999)


def estimate(name: str, description: str) -> tuple[Field, ...]:
    """An estimate with its standard error and limits."""
    return (
        Field(name, description),
        Field(f"{name}_se", "Its standard error."),
        Field(f"{name}_lower", "Its lower confidence limit."),
        Field(f"{name}_upper", "Its upper confidence limit."),
    )


def struct_type(members: Sequence[Field | Argument]) -> str:
    return "struct({})".format(", ".join(f'"{each.name}" {each.sql_type}' for each in members))
