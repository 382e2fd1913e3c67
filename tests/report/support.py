"""A report as its reader gets it, and copies of the demo to edit."""

import base64
import shutil
from html.parser import HTMLParser
from xml.etree import ElementTree

import duckdb

from tests.support import run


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
    def stocks(self):
        return {text(each.find("h2")): each for each in self.root.iterfind(".//main/section")}

    def exhibits(self, stock):
        return {text(each.find(".//h3")): each for each in self.stocks[stock].iter("article")}

    def advice(self, stock):
        return text(self.stocks[stock].find("div"))


def text(element):
    return " ".join("".join(element.itertext()).split())


def lines(element):
    headings = [text(cell) for cell in element.iter("th")]
    rows = element.iterfind(".//tbody/tr")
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


def report(folder, *arguments):
    run("report", *arguments, cwd=folder)
    return Page(folder / "report.html")
