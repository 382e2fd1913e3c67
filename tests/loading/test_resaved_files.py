"""A generated table gives the same rows in whatever form it is saved."""

import csv
import datetime
import io
import random

import openpyxl
import pandas as pd
import pytest
import xlwt

import fishhouse

COLUMNS = [
    "waterbody",
    "species",
    "fish_id",
    "caught_on",
    "fish_n",
    "length_mm",
    "weight_g",
    "mature",
]
HEADERS = [
    COLUMNS,
    [name.upper() for name in COLUMNS],
    [f" {name.replace('_', ' ').title()} " for name in COLUMNS],
    [
        "Waterbody",
        "Species",
        "Fish\nID",
        "Caught on",
        "Fish n",
        "Length\n(mm)",
        "Weight [g]",
        "Mature",
    ],
]
DATES = [
    "{:%Y-%m-%d}".format,
    "{:%Y/%m/%d 00:00:00}".format,
    "{:%Y%m%d}".format,
    "{:%d.%m.%Y}".format,
    "{:%d-%b-%y}".format,
    "{:%B %d, %Y}".format,
    "{0.month}/{0.day}/{0.year}".format,
    "{0.day}/{0.month}/{0.year}".format,
    "{0.year}-{0.month}-{0.day}".format,
    lambda day: str((day - datetime.date(1899, 12, 30)).days),
]
TITLES = [[], [["Test fishing, autumn; by species"]], [["Survey"], [], ["Lake:", "Mjøsa"], []]]


def generated(chance):
    """The first row settles the order of day and month, and the decimal mark."""
    rows = [("Mjøsa", "mört", "007", datetime.date(2019, 8, 23), 1200, 98.5, 1250.25, True)]
    for number in range(chance.randint(1, 40)):
        optional = (
            datetime.date(1990, 1, 1) + datetime.timedelta(chance.randrange(12_000)),
            chance.choice([1, 2, 1000, 12_345]),
            round(chance.uniform(20, 1500), chance.choice([0, 1])),
            round(chance.lognormvariate(4, 3), 3) + 0.0,
            chance.random() < 0.5,
        )
        water = chance.choice(["Øvre Heimdalsvatn", "Lac à l'Eau", 'The "Pit"; north, deep', "1-2"])
        fish = (water, chance.choice(["gädda", "brown trout"]), f"{number:04}")
        rows.append((*fish, *(each if chance.random() < 0.8 else None for each in optional)))
    return rows


def laid_out(chance, rows):
    """The cells of a sheet with titles and empty rows and columns, and the line of each row."""
    order = chance.sample(range(len(COLUMNS)), len(COLUMNS))
    for _ in range(chance.randint(0, 2)):
        order.insert(chance.randint(0, len(order)), None)
    cells, places = list(chance.choice(TITLES)), []
    for row in [chance.choice(HEADERS), *rows]:
        places.append(len(cells))
        cells.append([None if at is None else row[at] for at in order])
        cells += [chance.choice([[], [None] * len(order)])] * (chance.random() < 0.1)
    return cells + [[None] * len(order)] * chance.choice([0, 500]), places[1:]


def save_text(chance, cells, path):
    date, mark = chance.choice(DATES), chance.choice(".,")
    group = chance.choice(["", " ", "\xa0", "," if mark == "." else "."])
    truths = chance.choice([("FALSE", "TRUE"), ("no", "yes"), ("0", "1")])

    def spelt(value):
        if isinstance(value, bool):
            return truths[value]
        if isinstance(value, int | float):
            return f"{value:,}".translate({ord(","): group, ord("."): mark})
        return date(value) if isinstance(value, datetime.date) else value or ""

    text, lines = io.StringIO(), []
    quoting = chance.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
    writer = csv.writer(text, delimiter=chance.choice(",;\t"), quoting=quoting, lineterminator="\n")
    pad = chance.choice(["{}", " {} ", "{}\xa0"])
    for row in cells:
        lines.append(text.getvalue().count("\n") + 1)
        writer.writerow([pad.format(spelt(value)) for value in row])
    encoding = chance.choice(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
    path.write_bytes(
        text.getvalue().replace("\n", chance.choice(["\n", "\r\n", "\r"])).encode(encoding)
    )
    return lines


def save_xlsx(_, cells, path):
    book = openpyxl.Workbook()
    book.active.append(["Collected in autumn", "See the next sheet"])
    sheet = book.create_sheet("Fish")
    for row in cells:
        sheet.append(row)
    with path.open("wb") as file:
        book.save(file)
    return range(1, len(cells) + 1)


def save_xls(_, cells, path):
    book = xlwt.Workbook()
    sheet, dated = book.add_sheet("Fish"), xlwt.easyxf(num_format_str="D.M.YY")
    for line, row in enumerate(cells):
        for place, value in enumerate(row):
            sheet.write(line, place, value, *[dated] * isinstance(value, datetime.date))
    book.save(path)
    return range(1, len(cells) + 1)


def loaded(desk, columns=COLUMNS):
    return desk.raw(f"select {', '.join(columns)} from catches order by source_line")


@pytest.mark.parametrize(("save", "tables_n"), [(save_text, 50), (save_xlsx, 5), (save_xls, 5)])
def test_a_table_gives_its_rows_and_their_lines_however_it_is_saved(desk, save, tables_n):
    for seed in range(tables_n):
        chance = random.Random(seed)
        rows = generated(chance)
        cells, places = laid_out(chance, rows)
        lines = save(chance, cells, desk.folder / "fish")
        desk.run("load", "fish", "--table", "catches")
        expected = [(*row, lines[place]) for row, place in zip(rows, places, strict=True)]
        assert loaded(desk, [*COLUMNS, "source_line"]) == expected, seed


@pytest.mark.parametrize("seed", range(3))
def test_parquet_data_frames_and_spaced_text_give_the_same_rows(desk, seed):
    rows = generated(random.Random(seed))
    frame = pd.DataFrame(rows, columns=COLUMNS)
    frame.to_parquet(desk.folder / "fish")
    desk.run("load", "fish")
    assert loaded(desk) == rows

    frame.fillna({"fish_n": 1}).to_csv(desk.folder / "fish", sep=" ", na_rep="NA", index=False)
    desk.run("load", "fish", "--table", "catches")
    assert loaded(desk) == [(*row[:4], row[4] or 1, *row[5:]) for row in rows]

    desk.run("unload", "fish")
    typed = frame.astype(
        {"species": "category", "caught_on": "datetime64[ns]", "length_mm": "float32"}
    )
    for each in (frame, typed.set_index("fish_id")):
        change = fishhouse.load_frame(each, "catches", name="frame", workspace=desk.folder)
        assert (change.added_n, loaded(desk)) == (len(rows), rows)


@pytest.mark.parametrize(
    ("content", "setting", "choices"),
    [
        (
            "caught_on\n6/7/2023\n1/1/2023\n",
            "date_order",
            {"dmy": datetime.date(2023, 7, 6), "mdy": datetime.date(2023, 6, 7)},
        ),
        (
            "caught_on\n17-07-21\n",
            "date_order",
            {"dmy": datetime.date(2021, 7, 17), "ymd": datetime.date(2017, 7, 21)},
        ),
        ('weight_g,age\n"1,250",1\n980,2\n', "decimal", {".": 1250, ",": 1.25}),
        ("weight_g;age\n1.250;1\n980;2\n", "decimal", {".": 1.25, ",": 1250}),
    ],
)
def test_an_ambiguous_file_stops_until_its_setting_decides(desk, content, setting, choices):
    message = desk.load(content, "--set-aside", fails=True)
    assert "line 2" in message
    assert f"Set {setting} = " in message
    for choice, expected in choices.items():
        desk.load(content, f"--{setting.replace('_', '-')}", choice)
        assert (
            desk.column(content.replace(";", ",").replace("\n", ",").split(",")[0])[0] == expected
        )


def test_evidence_that_conflicts_settles_nothing(desk):
    assert "date_order" in desk.load("caught_on\n13/6/2023\n6/13/2023\n6/7/2023\n", fails=True)
    assert "decimal" in desk.load("weight_g;age\n1,5;1\n1.5;1\n1,250;1\n", fails=True)


def test_one_column_settles_another_however_late_in_the_file(desk):
    desk.load("weight_g;length_mm\n1.250;\n" + "5;\n" * 400_000 + '"5";"10,5"\n')
    assert desk.raw("select max(weight_g), max(source_line) from catches") == [(1250, 400_003)]


def test_ids_that_were_saved_as_decimals_are_pointed_out(desk):
    assert "end in .0" in desk.load("set_id,age\n1.0,1\n2.0,1\n")
    assert desk.column("set_id") == ["1.0", "2.0"]


@pytest.mark.parametrize(
    ("encoding", "species"),
    [("mac-roman", "gädda"), ("cp850", "gädda"), ("cp1251", "окунь"), ("gbk", "按赁")],
)
def test_another_code_page_is_not_taken_for_windows_1252(desk, encoding, species):
    content = f"age,species\n1,{species}\n".encode(encoding)
    assert "line 2" in desk.load(content, fails=True)
    desk.load(content, "--encoding", encoding)
    assert desk.column("species") == [species]


def test_a_workbook_names_its_sheets_and_its_failed_cells(desk):
    book = openpyxl.Workbook()
    book.active.title = "Fish"
    for name, rows in {"Fish": [[2]], "More": [[3], [4]], "Bad": [["#DIV/0!"], ["=1+1"]]}.items():
        sheet = book[name] if name in book else book.create_sheet(name)
        for row in [["fish_n"], *rows]:
            sheet.append(row)
    book.save(desk.folder / "book.xlsx")
    assert '"Fish", "More", "Bad"' in desk.run("load", "book.xlsx", fails=True)
    for sheet in ("Fish", "more", "Fish"):
        desk.run("load", "book.xlsx", "--sheet", sheet)
    assert desk.raw("select source_file, source_line, fish_n from catches order by all") == [
        ("book.xlsx#Fish", 2, 2),
        ("book.xlsx#More", 2, 3),
        ("book.xlsx#More", 3, 4),
    ]
    message = desk.run("load", "book.xlsx", "--sheet", "Bad", fails=True)
    assert 'book.xlsx#Bad, line 2: fish_n is "#DIV/0!"' in message
    assert 'line 3: fish_n is "#UNCALCULATED"' in message
    desk.run("unload", "book.xlsx")
    assert desk.column("fish_n") == []


def test_merged_names_hold_for_their_rows_and_a_renamed_sheet_counts_once(desk):
    book = openpyxl.Workbook()
    for row in [["waterbody", "fish_n"], ["A", 1], [None, 2]]:
        book.active.append(row)
    book.active.merge_cells("A2:A3")
    for title in ("Old", "New"):
        book.active.title = title
        book.save(desk.folder / "book.xlsx")
        desk.run("load", "book.xlsx")
    assert desk.raw("select waterbody, fish_n from catches") == [("A", 1), ("A", 2)]
    book.active.merge_cells("B2:B3")
    book.save(desk.folder / "book.xlsx")
    assert "line 2: fish_n is merged" in desk.run("load", "book.xlsx", fails=True)
