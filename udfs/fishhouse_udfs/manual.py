"""A function's help, as Markdown, for the terminal and the reference page alike."""

import inspect
from collections.abc import Iterator, Sequence

from fishhouse_udfs.declaration import Argument, Choice, Field, Function
from fishhouse_udfs.registration import parameter


def signature(function: Function) -> str:
    return f"{function.name}({', '.join(parameter(each) for each in function.arguments)})"


def page(function: Function) -> str:
    kind = "Aggregate" if function.aggregate else "Scalar"
    sections = [
        f"## {function.name}",
        f"`{signature(function)}`",
        f"{kind}. {function.summary}",
        inspect.cleandoc(function.details),
        _items("Arguments", [(each.name, _describe(each)) for each in function.arguments]),
        _items("Result", list(_fields(function.fields))),
        _items("Statuses other than `ok`", list(function.statuses.items())),
        f"```sql\n{inspect.cleandoc(function.example)}\n```",
        f"Source: {function.citation}",
    ]
    return "\n\n".join(section for section in sections if section) + "\n"


def _describe(argument: Argument) -> str:
    if isinstance(argument, Choice):
        return f"{argument.description} One of {', '.join(f'`{c}`' for c in argument.choices)}."
    return argument.description


def _fields(fields: Sequence[Field], prefix: str = "") -> Iterator[tuple[str, str]]:
    for field in fields:
        yield prefix + field.name, field.description
        yield from _fields(field.items, f"{field.name}[].")


def _items(title: str, items: list[tuple[str, str]]) -> str:
    lines = [f"- `{name}`: {text}" for name, text in items]
    return "\n".join([f"{title}:", "", *lines]) if items else ""
