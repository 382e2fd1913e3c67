"""Every declared function, found in the modules of the topic sub-packages."""

import importlib
import pkgutil
from functools import cache

import fishhouse_udfs
from fishhouse_udfs.declaration import Function


@cache
def topics() -> dict[str, list[Function]]:
    """The functions of each topic, by name."""
    found: dict[str, dict[str, Function]] = {}
    for module in pkgutil.walk_packages(fishhouse_udfs.__path__, "fishhouse_udfs."):
        _, topic, *inside = module.name.split(".")
        if inside:
            for value in vars(importlib.import_module(module.name)).values():
                if isinstance(value, Function):
                    found.setdefault(topic, {})[value.name] = value
    return {topic: [named[name] for name in sorted(named)] for topic, named in found.items()}


def functions() -> dict[str, Function]:
    return {each.name: each for members in topics().values() for each in members}
