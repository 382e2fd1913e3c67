"""Seeded edits of a simulated workspace, and a comparison of its build with a full one."""

import random
import shutil

import tomlkit

from tests.clustering import layout, mart_differences
from tests.support import read_csv, run, write_csv

SMALL = ["--fisheries", 1, "--fish", 600, "--years", 8]


class Editor:
    """Each edit is what a user might do between two builds."""

    def __init__(self, folder, seed):
        self.folder, self.random = folder, random.Random(seed)
        self.tables = {file: read_csv(file) for file in sorted((folder / "data").glob("*.csv"))}
        self.config = tomlkit.parse((folder / "fishhouse.toml").read_text(encoding="utf-8"))
        self.config["settings"] = self.config["settings"].unwrap()

    def save(self):
        for file, rows in self.tables.items():
            write_csv(file, rows)
        (self.folder / "fishhouse.toml").write_text(tomlkit.dumps(self.config), encoding="utf-8")

    def rows(self, table):
        return self.tables[self.folder / "data" / f"{table}.csv"]

    def lakes(self):
        return sorted({row["waterbody"] for row in self.rows("catches")})

    def some(self, table, lake, count):
        rows = [row for row in self.rows(table) if row["waterbody"] == lake]
        return self.random.sample(rows, min(count, len(rows)))

    def correct_lengths(self, lake):
        for row in self.some("catches", lake, 20):
            if row["length_mm"]:
                row["length_mm"] = float(row["length_mm"]) + 7

    def mistype_a_weight(self, lake):
        for row in self.some("catches", lake, 2):
            row["weight_g"] = 99999

    def append_fish(self, lake):
        self.rows("catches").extend(dict(row) for row in self.some("catches", lake, 50))

    def insert_fish(self, lake):
        for row in self.some("catches", lake, 10):
            self.rows("catches").insert(self.rows("catches").index(row), dict(row))

    def delete_rows(self, lake):
        for table in ("catches", "net_sets", "tag_events", "annuli", "temperatures"):
            for row in self.some(table, lake, 2):
                self.rows(table).remove(row)

    def add_a_lake(self, lake):
        name = f"{self.random.choice('AZ')}'s pond {self.random.randrange(1000)}"
        for rows in self.tables.values():
            rows[:0] = [row | {"waterbody": name} for row in rows if row.get("waterbody") == lake]

    def remove_a_lake(self, lake):
        for rows in self.tables.values():
            rows[:] = [row for row in rows if row.get("waterbody") != lake] or rows

    def change_a_setting(self, lake):
        own = self.config["settings"].setdefault("waterbody", {}).setdefault(lake, {})
        own["natural_mortality"] = self.random.choice([0.15, 0.2, 0.3, 0.4])

    def alias_a_lake(self, lake):
        """To a new name, or into another lake."""
        aliases = self.config["settings"].setdefault("waterbody_aliases", {})
        others = [each for each in self.lakes() if each != lake and each not in aliases]
        if aliases.pop(lake, None) is None and lake not in aliases.values():
            aliases[lake] = self.random.choice([f"Old {lake}", self.random.choice(others)])

    def alias_a_species(self, lake):
        [row] = self.some("catches", lake, 1)
        self.config["settings"]["species_aliases"] = {row["species"]: "pike"}

    def change_a_fleet(self, _):
        self.random.choice(self.rows("net_panels"))["length_m"] = self.random.choice([2, 3, 5])


EDITS = [
    *("correct_lengths", "mistype_a_weight", "append_fish", "insert_fish", "delete_rows"),
    *("add_a_lake", "remove_a_lake", "change_a_setting", "alias_a_lake", "alias_a_species"),
    "change_a_fleet",
]


def differences_from_a_full_build(folder):
    """Sums are taken in another order in any two builds, and fits amplify that."""
    full = folder.with_name(f"{folder.name} in full")
    shutil.rmtree(full, ignore_errors=True)
    shutil.copytree(folder, full, ignore=shutil.ignore_patterns("warehouse.duckdb"))
    run("build", cwd=full)
    files = folder / "warehouse.duckdb", full / "warehouse.duckdb"
    assert layout(files[0]) == layout(files[1])
    return {at: gap for at, gap in mart_differences(*files).items() if gap > 1e-6}
