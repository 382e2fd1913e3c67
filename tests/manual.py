"""The manual's examples, for the tests that run them."""

import os
import re
import subprocess

from tests.support import BIN, ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def examples(language=r"\w*", page=None):
    """The page, language and text of each fenced block."""
    return [
        (each.name, found, text)
        for each in PAGES
        for found, text in re.findall(r"```(\w*)\n(.*?)```", each.read_text("utf-8"), re.DOTALL)
        if re.fullmatch(language, found) and page in (None, each.name)
    ]


def example(page, containing):
    [text] = [text for *_, text in examples(page=page) if containing in text]
    return text


def start_shell(script, folder, **variables):
    return subprocess.Popen(
        ["bash", "-euc", script],
        cwd=folder,
        env=os.environ | {"PATH": f"{BIN}{os.pathsep}{os.environ['PATH']}"} | variables,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
    )


def shell(script, folder, **variables):
    """All that a script prints. Every line must succeed."""
    with start_shell(script, folder, **variables) as process:
        output = process.stdout.read()
    assert process.returncode == 0, output
    return output
