"""A report as its reader gets it, and copies of the demo to edit."""

import base64
import json
import shutil
from html.parser import HTMLParser
from xml.etree import ElementTree

import duckdb

from tests.loading.support import Desk


class Page(HTMLParser):
    """The page as a tree of ElementTree elements."""

    def __init__(self, path):
        super().__init__()
        self.path = path
        self.open = [ElementTree.Element("document")]
        self.feed(path.read_text(encoding="utf-8"))
        [self.root] = self.open

    def handle_starttag(self, tag, attributes):
        element = ElementTree.SubElement(self.open[-1], tag, dict(attributes))
        if tag not in ("meta", "img", "br"):
            self.open.append(element)

    def handle_endtag(self, tag):
        assert self.open.pop().tag == tag

    def handle_data(self, data):
        ElementTree.SubElement(self.open[-1], "text").text = data

    @property
    def waters(self):
        return {text(each.find("h2")): each for each in self.root.iterfind(".//*[@class='water']")}

    def opening(self, water):
        parts = self.waters[water].find("dl")
        return {text(part.find("dt")): text(part.find("dd")) for part in parts.iterfind("div")}

    def exhibits(self, water):
        """By title; the first species' where the water has several."""
        articles = list(self.waters[water].iter("article"))
        titled = {text(each.find(".//h4")): each for each in reversed(articles)}
        return dict(reversed(titled.items()))


def text(element):
    return " ".join("".join(element.itertext()).split())


def lines(element, table_n=0):
    table = list(element.iter("table"))[table_n]
    headings = [text(cell) for cell in table.iter("th")]
    rows = table.iterfind("tbody/tr")
    return [dict(zip(headings, map(text, row.iter("td")), strict=True)) for row in rows]


def drawing(element):
    [image] = element.iter("img")
    return ElementTree.fromstring(base64.b64decode(image.get("src").split(",")[1]))


def labels(svg):
    return [text(each) for each in svg.iterfind(".//{*}text")]


def edited_copy(demo_folder, folder, statements):
    folder.mkdir()
    for name in ("fishhouse.toml", "warehouse.duckdb"):
        shutil.copyfile(demo_folder / name, folder / name)
    with duckdb.connect(folder / "warehouse.duckdb") as connection:
        connection.execute(statements)
    return folder


def command(folder, *arguments, fails=False):
    return Desk(folder, is_new=False).run(*arguments, fails=fails)


def report(folder, *arguments):
    command(folder, "report", *arguments)
    return Page(folder / "report.html")


def summary(folder, *arguments):
    """The waters of the JSON form, by name."""
    waters = json.loads(command(folder, "summary", "--json", *arguments))["waters"]
    return {water["waterbody"]: water for water in waters}


def told(water, key):
    return " ".join(sentence["text"] for sentence in water["answers"].get(key, []))
