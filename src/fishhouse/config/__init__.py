"""fishhouse.toml."""

import os
import re
import tomllib
from pathlib import Path
from typing import Any

from pydantic import Field, ValidationError
from pydantic_core import ErrorDetails

from fishhouse.config.findings import Findings, Vouch
from fishhouse.config.sources import BACKSLASHES, Answers, Column, Join, Source, Wide
from fishhouse.config.urls import NO_PASSWORD
from fishhouse.errors import FishhouseError, suggestion
from fishhouse.settings import AllSettings
from fishhouse.settings.base import Strict
from fishhouse.settings.fishing_rules import LengthLimit
from fishhouse.settings.names import naming_faults
from fishhouse.workspace import CONFIG


class Config(Strict):
    findings: Findings = Findings()
    sources: list[Source] = Field(default_factory=list)
    settings: AllSettings = AllSettings()
    published_checks: bool = False


def read_config(path: Path) -> Config:
    try:
        config = parse_config(path.read_text(encoding="utf-8-sig"))
    except UnicodeDecodeError:
        raise FishhouseError(f"{CONFIG} is not UTF-8 text. Save it as UTF-8.") from None
    for file in (each for source in config.sources for each in (source, *source.join)):
        if "\\" in file.path and os.sep != "\\" and not (path.parent / file.path).exists():
            raise FishhouseError(
                f"{CONFIG}: the path {file.path} has backslashes, which only Windows reads. "
                "Write it with forward slashes."
            )
    return config


def parse_config(text: str) -> Config:
    try:
        config = Config.model_validate(tomllib.loads(text))
    except tomllib.TOMLDecodeError as error:
        place = re.search(r"at line (\d+)", str(error))
        is_path = place and "\\" in text.split("\n")[int(place[1]) - 1]
        hint = f" {BACKSLASHES}." if is_path else ""
        raise FishhouseError(f"{CONFIG}: {error}.{hint}") from None
    except ValidationError as error:
        problems = [f"{CONFIG}: {_explain(each)}" for each in error.errors()]
        raise FishhouseError("\n".join(problems)) from None
    if faults := [*naming_faults(config.settings), *config.findings.faults()]:
        raise FishhouseError("\n".join(f"{CONFIG}: {fault}" for fault in faults))
    return config


def parse_source(mapping: dict[str, Any]) -> Source:
    try:
        return Source.model_validate(mapping)
    except ValidationError as error:
        raise FishhouseError("\n".join(map(_explain, error.errors()))) from None


def _explain(error: ErrorDetails) -> str:
    where = ".".join(part for part in error["loc"] if isinstance(part, str))
    if error["type"] == "extra_forbidden" and error["loc"][-1] == "password":
        return f"{where}: {NO_PASSWORD}."
    if error["type"] == "extra_forbidden":
        models = (
            Config,
            Findings,
            Vouch,
            Source,
            Column,
            Wide,
            Join,
            Answers,
            AllSettings,
            LengthLimit,
        )
        keys = [key for model in models for key in model.model_fields]
        key = str(error["loc"][-1])
        hint = " It belongs under another heading." if key in keys else suggestion(key, keys)
        return f"{where} is not a known key.{hint}"
    if error["type"] == "missing":
        return f"{where} is missing."
    message, given = error["msg"].removeprefix("Value error, "), repr(error["input"])
    if where.endswith("url") or re.search(
        r"://|'(url|password)':", given
    ):  # it may hold a password
        return f"{where}: {message}.".removeprefix(": ")
    return f"{where} is {given}. {message}."
