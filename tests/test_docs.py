import re

from docs.generate import pages
from tests.support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def test_the_reference_pages_are_current(demo_folder, demo):
    for path, text in pages(demo_folder).items():
        assert path.read_text(encoding="utf-8") == text, "run `make docs`"


def test_the_manuals_queries_give_rows_on_the_demo(demo):
    text = "".join(page.read_text(encoding="utf-8") for page in PAGES)
    queries = re.findall(r"```sql\n(.*?)```", text, re.DOTALL)
    assert queries
    assert [query for query in queries if not demo.rows(query)] == []


def test_links_lead_to_files():
    for page in PAGES:
        for target in re.findall(r"\]\(([^)#:]+)[)#]", page.read_text(encoding="utf-8")):
            assert (page.parent / target).exists(), (page.name, target)
