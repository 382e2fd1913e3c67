"""The settings as a table for dbt. They travel as data, never as SQL or Jinja text."""

from collections.abc import Iterator
from typing import Any

import pyarrow as pa

from fishhouse.settings import AllSettings, Settings, settings_of
from fishhouse.settings.base import Scope

ARROW_TYPES = {
    "number": pa.float64(),
    "integer": pa.int64(),
    "boolean": pa.bool_(),
    "string": pa.string(),
}
BY_AGE = pa.list_(pa.struct({"from_age": pa.int64(), "value": pa.float64()}))


def setting_rules(settings: AllSettings) -> pa.Table:
    """One row per level, with NULL for what it leaves alone. The highest precedence wins."""
    schema = {"waterbody": pa.string(), "species": pa.string(), "precedence": pa.int64()}
    declarations = Settings.model_json_schema()
    for name, declared in declarations["properties"].items():
        schema[name] = _arrow_type(declared, declarations["$defs"])
    return pa.Table.from_pylist(list(_rules(settings)), pa.schema(schema))


def waterbody_setting_rules(settings: AllSettings) -> pa.Table:
    """The same for the levels and settings that do not differ by species."""
    rules = setting_rules(settings)
    names = ["waterbody", "precedence", *settings_of(Scope.WATERBODY)]
    return rules.filter(rules["species"].is_null()).select(names)


def _arrow_type(declared: dict[str, Any], tables: dict[str, Any]) -> pa.DataType:
    declared = declared.get("anyOf", [declared])[0]
    if "$ref" in declared:
        members = tables[declared["$ref"].rpartition("/")[2]]["properties"]
        return pa.struct({name: _arrow_type(each, tables) for name, each in members.items()})
    if declared["type"] == "array":
        return pa.list_(_arrow_type(declared["items"], tables))
    if declared.get("by_age"):
        return BY_AGE
    if declared["type"] == "object":
        return pa.map_(pa.string(), _arrow_type(declared["additionalProperties"], tables))
    return ARROW_TYPES[declared["type"]]


def _rules(settings: AllSettings) -> Iterator[dict[str, Any]]:
    yield {name: field.default for name, field in Settings.model_fields.items()} | {"precedence": 0}
    yield _rule(settings, precedence=1)
    for species, level in settings.species.items():
        yield _rule(level, precedence=2, species=species)
    for waterbody, local in settings.waterbody.items():
        yield _rule(local, precedence=3, waterbody=waterbody)
        for species, level in local.species.items():
            yield _rule(level, precedence=4, waterbody=waterbody, species=species)


def _rule(level: Settings, **scope: object) -> dict[str, Any]:
    given = level.model_dump(include=set(Settings.model_fields), exclude_unset=True)
    return scope | {
        name: sorted(value.items()) if isinstance(getattr(level, name), dict) else value
        for name, value in given.items()
    }
