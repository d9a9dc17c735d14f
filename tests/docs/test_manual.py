"""The manual's links, paths and program all work."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from pypdf import PdfReader

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))


def text_of(page):
    return page.read_text(encoding="utf-8")


def anchors_in(page):
    """As GitHub makes them from headings."""
    headings = re.findall(r"^#+ (.*)", text_of(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links_in(page):
    for link in re.findall(r"\]\(([^):]+)\)", text_of(page)):
        path, _, anchor = link.partition("#")
        yield (page.parent / path).resolve() if path else page, anchor


@each_page
def test_its_links_lead_somewhere(page):
    broken = [
        (target, anchor)
        for target, anchor in links_in(page)
        if not target.exists() or (anchor and anchor not in anchors_in(target))
    ]
    assert broken == []


@each_page
def test_the_files_that_it_names_exist(page):
    folders = "benchmarks|config|docs|hydraulics|projects|reports|static|tests"
    paths = re.findall(rf"[` ]((?:{folders})/[\w./-]*)", text_of(page))
    placeholders = ("culvert", "NAME", "VERSION")
    real = [path for path in paths if not any(word in path for word in placeholders)]
    assert [path for path in real if not (ROOT / path).exists()] == []


def test_the_readme_lists_every_page():
    listed = {target for target, _anchor in links_in(PAGES[0])}
    assert [p for p in PAGES[1:] if p not in listed and p.parent.name != "reference"] == []


@pytest.fixture
def program(tmp_path):
    """Runs the page's program on a project file, outside the checkout."""
    page = text_of(ROOT / "docs/developing/public-interface.md")
    (source,) = re.findall(r"```python\n(.*?)```", page, re.DOTALL)
    (tmp_path / "memorial.py").write_text(source, encoding="utf-8")
    environment = {**os.environ, "PYTHONPATH": str(ROOT), "PYTHONUTF8": "1"}
    environment.pop("DJANGO_SETTINGS_MODULE", None)
    return lambda project: subprocess.run(
        [sys.executable, "memorial.py", project, "memorial.pdf"],
        cwd=tmp_path,
        env=environment,
        capture_output=True,
        encoding="utf-8",
    )


def test_the_program_writes_a_memorial(program, tmp_path):
    """The paper's siphon takes 534 L/s at most, and misses self-cleaning in some years."""
    done = program(ROOT / "projects/examples/inverted-siphon.json")
    assert done.returncode == 0, done.stderr
    assert done.stdout.splitlines()[0].endswith(": 534.00 L/s")
    assert "  self_cleaning" in done.stdout
    assert (
        "memorial descritivo"
        in PdfReader(tmp_path / "memorial.pdf").pages[0].extract_text().lower()
    )


def test_the_program_tells_bad_input(program, tmp_path):
    (tmp_path / "bad.json").write_text('{"format": 1, "stages": [], "units": []}')
    done = program("bad.json")
    assert (done.returncode, "Traceback" in done.stderr) == (1, False)
    assert "title" in done.stderr
    assert not (tmp_path / "memorial.pdf").exists()
