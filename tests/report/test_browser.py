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
// The labels of a figure that lie on another, or outside it.
const misplaced = image => {
  const holder = document.body.appendChild(document.createElement("div"));
  const bytes = Uint8Array.from(atob(image.src.split(",")[1]), each => each.charCodeAt(0));
  holder.innerHTML = new TextDecoder().decode(bytes).replace(/^[^]*?<svg/, "<svg");
  const frame = holder.querySelector("svg").getBoundingClientRect();
  const texts = [...holder.querySelectorAll("text")].filter(each => each.textContent.trim());
  const boxes = texts.map(each => each.getBoundingClientRect());
  const meet = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1
    && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1;
  const leaves = a => Math.max(
    frame.left - a.left, a.right - frame.right, frame.top - a.top, a.bottom - frame.bottom) > 1;
  const found = texts.filter(
    (_, n) => leaves(boxes[n]) || boxes.some((b, m) => m < n && meet(boxes[n], b)));
  holder.remove();
  return found.map(each => `${image.alt}: ${each.textContent}`);
};
onload = () => {
  const seen = [...document.querySelectorAll("iframe")].map(frame => {
    const page = frame.contentDocument, all = query => [...page.querySelectorAll(query)];
    all("details").forEach(each => each.open = true);
    return {
      title: page.title,
      drawn: all("img").filter(image => image.naturalWidth && image.height > 50).length,
      misplaced: frame.width > 1000 ? all("img").flatMap(misplaced) : [],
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
    results = json.loads(html.unescape(re.search(r"\[\{.*\}\]", chromium(probe, "--dump-dom"))[0]))
    for (page, width), seen in zip(views, results, strict=True):
        assert seen["title"].startswith("Fish stock report")
        assert seen["drawn"] == len(page.root.findall(".//img")) > 10
        assert seen["is_styled"]
        assert seen["misplaced"] == []
        assert (seen["overflow"], seen["dead_links"], seen["outside"]) == (0, 0, 0)
        assert width < 1000 or seen["scrolled_tables"] == 0


def test_chromium_prints_each_water_from_a_page_of_its_own(chromium, demo_page, tmp_path):
    chromium(demo_page.path, f"--print-to-pdf={tmp_path / 'report.pdf'}")
    pdf = (tmp_path / "report.pdf").read_bytes()
    waters = demo_page.waters.values()
    starts = [re.search(rb"/%b \[(\d+) 0 R" % water.get("id").encode(), pdf)[1] for water in waters]
    assert len(set(starts)) == len(waters) > 5
