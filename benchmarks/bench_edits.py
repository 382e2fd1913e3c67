"""Seeded edits, each round built on the last and in full: `bench_edits.py [SEED]...`."""

import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from tests.editing import EDITS, SMALL, Editor, differences_from_a_full_build
from tests.support import run

EDITS_A_ROUND = 3


def main(seed: int, folder: Path) -> None:
    run("simulate", folder, "--lakes", 12, "--seed", seed, *SMALL)
    run("build", cwd=folder)
    editor = Editor(folder, seed)
    edits = editor.random.sample(EDITS, len(EDITS))
    for start in range(0, len(edits), EDITS_A_ROUND):
        made = edits[start : start + EDITS_A_ROUND]
        for edit in made:
            getattr(editor, edit)(editor.random.choice(editor.lakes()))
        editor.save()
        extent = [line for line in run("build", cwd=folder).splitlines() if "Rebuilt" in line]
        differences = differences_from_a_full_build(folder)
        print(f"Seed {seed}: {', '.join(made)}.", *extent, f"Differences: {differences or 'none'}")
        assert not differences


if __name__ == "__main__":
    for each in sys.argv[1:] or (1, 2, 3):
        with tempfile.TemporaryDirectory() as name:
            main(int(each), Path(name) / "lakes")
