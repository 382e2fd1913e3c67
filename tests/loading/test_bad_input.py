import json
import os
import subprocess
import sys
import time
import zipfile

import openpyxl
import pytest

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs signals, limits or a terminal")
LOAD = [sys.executable, "-m", "fishhouse", "load", "fish.csv", "--table", "catches"]


def many_fish(rows_n):
    return "fish_id,length_mm\n" + "".join(f"{hash(str(n))},{n % 977}\n" for n in range(rows_n))


def test_bad_rows_are_set_aside_whole_and_counted(desk):
    content = "species,age\npike,1\nperch,old\nroach,2,3\nburbot,4\n"
    assert "Set aside: 2 bad rows" in desk.load(content, "--set-aside")
    assert desk.column("species") == ["pike", "burbot"]
    kept = desk.raw("select source_line, cells, problem from set_aside_rows order by 1")
    assert [(line, json.loads(cells)) for line, cells, _ in kept] == [
        (3, ["perch", "old"]),
        (4, ["roach", "2", "3"]),
    ]
    assert 'age is "old"' in kept[0][2]
    desk.load("species,age\npike,1\n")
    assert desk.raw("from set_aside_rows") == []


def test_a_file_that_feeds_two_tables_loads_into_both_or_neither(desk):
    second = '\n[[sources]]\npath = "fish.csv"\ntable = "catches"'
    desk.write("fish.csv", "set_id,age\n1,old\n")
    first = '[[sources]]\npath = "fish.csv"\ntable = "net_sets"\nignore = ["age"]'
    desk.write("fishhouse.toml", first + second)
    desk.run("load", "fish.csv", fails=True)
    assert desk.raw("from net_sets") == desk.raw("from source_files") == []


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (",".join(f"c{n}" for n in range(2001)), "more than 2,000 columns"),
        ("species,age\npike,1\n" + "x" * 100_001 + ",1\n", "line 3: A cell has more than 100,000"),
        ('species,age\npike,1\n"' + "x" * 200_000 + '",1\n', "line 3: A cell has more than"),
        ("x" * 5_000_000, "A line is longer"),
        (b"%PDF-1.4\n\x01\x00\x02 stream", "This is not text"),
        (b"PK\3\4 cut short", "damaged"),
        (b"PAR1 cut short", "damaged"),
        (b"\xd0\xcf\x11\xe0 cut short", "cannot be read"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_file_beyond_the_limits_or_damaged_is_refused(desk, content, expected):
    assert expected in desk.load(content, fails=True)


def test_a_huge_file_archive_or_sheet_is_refused_unread(desk):
    with (desk.folder / "huge.csv").open("wb") as file:
        file.truncate(4 * 10**9 + 1)
    assert "the limit is 4,000,000,000" in desk.run("load", "huge.csv", fails=True)
    (desk.folder / "huge.csv").unlink()

    with zipfile.ZipFile(desk.folder / "a.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("meta.xml", bytes(101 * 10**6))
    assert "It unpacks to 101,000,000 bytes" in desk.run("load", "a.zip", fails=True)

    book = openpyxl.Workbook()
    book.active["A1"], book.active["XFD1048576"] = "age", "stray"
    book.save(desk.folder / "b.xlsx")
    assert "spans 1,048,576 rows" in desk.run("load", "b.xlsx", fails=True)


@posix_only
def test_a_load_killed_while_it_writes_leaves_the_rows_before_it(desk):
    desk.load("age\n7\n")
    desk.write("fish.csv", many_fish(1_000_000))
    raw = desk.folder / "raw.duckdb"
    size = raw.stat().st_size
    with subprocess.Popen(LOAD, cwd=desk.folder) as load:
        while raw.stat().st_size <= size and load.poll() is None:
            time.sleep(0.001)
        load.kill()
    assert load.returncode == -9
    totals = "select count(*), (select sum(rows_n) from source_files) from catches"
    assert desk.raw(totals) in ([(1, 1)], [(1_000_000, 1_000_000)])
    desk.load("age\n8\n")
    assert desk.column("age") == [8]


@posix_only
@pytest.mark.parametrize("rows_n", [60_000, 300_000])
def test_a_full_disk_leaves_the_rows_before_it(desk, rows_n):
    import resource

    desk.load("age\n7\n")
    desk.write("fish.csv", many_fish(rows_n))
    room = (desk.folder / "raw.duckdb").stat().st_size + 100_000
    done = subprocess.run(
        LOAD,
        cwd=desk.folder,
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room)),
    )
    assert done.returncode == 1
    assert "check that the disk has room" in done.stderr
    assert desk.column("age") == [7]


@posix_only
def test_a_long_load_shows_its_progress_on_a_terminal(desk):
    desk.write("fish.csv", many_fish(100_000))
    screen, terminal = os.openpty()
    environment = os.environ | {"TERM": "xterm"}
    subprocess.run(LOAD, cwd=desk.folder, stderr=terminal, env=environment, check=True)
    shown = os.read(screen, 100_000).decode(errors="replace")
    os.close(screen)
    os.close(terminal)
    assert "Loading fish.csv" in shown
    assert "%" in shown


@pytest.mark.parametrize("oddity", ["", "\n", '"two\nlines",7\n'], ids=["plain", "gap", "quotes"])
def test_lines_are_counted_through_a_file_that_is_read_in_pieces(desk, oddity):
    rows = [f"{'x' * 200}{n},{n % 50}\n" for n in range(90_000)]  # 18 MB
    desk.load("".join(["fish_id,age\n", *rows[:9], oddity, *rows[9:], "last,old\n"]), "--set-aside")
    extra_lines = oddity.count("\n")
    assert desk.raw("select source_line from set_aside_rows") == [(90_002 + extra_lines,)]
    assert desk.raw(
        f"""select count(*), sum(age), bool_and(
            source_line - 2 - fish_id[201:]::int = if(source_line > 10, {extra_lines}, 0))
        from catches where fish_id like 'x%'"""
    ) == [(90_000, 1800 * sum(range(50)), True)]
