import html
import json
import os
import re
import shutil
import subprocess

import pytest

from tests.support import unavailable

OFFLINE = (
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync"
)

# The report runs no scripts, so a page around it does the measuring.
PROBE = """
<script>
onload = () => {
  const seen = [...document.querySelectorAll("iframe")].map(frame => {
    const page = frame.contentDocument, all = query => [...page.querySelectorAll(query)];
    return {
      title: page.title,
      drawn: all("img").filter(image => image.naturalWidth && image.height > 50).length,
      is_styled: frame.contentWindow.getComputedStyle(page.body).maxWidth != "none",
      overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
      scrolled_tables: all(".wide").filter(box => box.scrollWidth > box.clientWidth).length,
      dead_links: all("a").filter(link => !page.querySelector(link.getAttribute("href"))).length,
      outside: all("script, link, [src]:not([src^='data:'])").length,
    };
  });
  document.documentElement.textContent = JSON.stringify(seen);
};
</script>
"""


@pytest.fixture
def chromium(tmp_path):
    program = shutil.which("chromium") or shutil.which("chromium-browser")
    if not program:
        unavailable("Chromium is not installed")
    flags = [*OFFLINE.split(), f"--user-data-dir={tmp_path / 'profile'}"]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        flags.append("--no-sandbox")

    def open_page(page, action):
        command = [program, *flags, action, page.as_uri()]
        return subprocess.run(command, capture_output=True, check=True, timeout=300).stdout.decode()

    return open_page


def test_chromium_draws_every_figure_on_a_desk_and_a_phone(chromium, demo_page, odd_page, tmp_path):
    views = [(page, width) for page in (demo_page, odd_page) for width in (1100, 380)]
    frames = [
        f'<iframe width={width} srcdoc="{html.escape(page.path.read_text("utf-8"))}"></iframe>'
        for page, width in views
    ]
    probe = tmp_path / "probe.html"
    probe.write_text(f"<!doctype html><meta charset=utf-8>{PROBE}{''.join(frames)}", "utf-8")
    results = json.loads(re.search(r"\[\{.*\}\]", chromium(probe, "--dump-dom"))[0])
    for (page, width), seen in zip(views, results, strict=True):
        assert seen["title"].startswith("Fish stock report")
        assert seen["drawn"] == len(page.root.findall(".//img")) > 10
        assert seen["is_styled"]
        assert (seen["overflow"], seen["dead_links"], seen["outside"]) == (0, 0, 0)
        assert width < 1000 or seen["scrolled_tables"] == 0


def test_chromium_prints_each_stock_from_a_page_of_its_own(chromium, demo_page, tmp_path):
    chromium(demo_page.path, f"--print-to-pdf={tmp_path / 'report.pdf'}")
    pdf = (tmp_path / "report.pdf").read_bytes()
    stocks = [each for each in demo_page.stocks.values() if each.find("article") is not None]
    starts = [re.search(rb"/%b \[(\d+) 0 R" % stock.get("id").encode(), pdf)[1] for stock in stocks]
    assert len(set(starts)) == len(stocks) > 5
