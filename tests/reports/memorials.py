"""A project file's memorial, in the forms that tests read."""

import html
import re
from dataclasses import replace
from io import BytesIO
from xml.etree.ElementTree import fromstring

from pypdf import PdfReader

from hydraulics import calculate, validate_system
from reports.memorial.build import build_memorial
from reports.memorial.html import Medium, memorial_body
from reports.memorial.pdf import write_pdf
from tests.cases import HOSTILE, paper_project, picture_url


def document(data, **changes):
    system = validate_system(data)
    return replace(build_memorial(system, calculate(system)), **changes)


def body(data, **options):
    return memorial_body(document(data, **options), Medium())


def words(markup):
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", markup)).split())


def drawn_charts(markup):
    """Each is parsed, so it is well-formed."""
    return [fromstring(chart) for chart in re.findall(r"<svg.*?</svg>", markup, re.DOTALL)]


def assert_whole(markup, charts=None):
    """No gap is left unfilled, and no missing value is printed as Python would."""
    text = words(markup).replace(HOSTILE, "").replace("{title}", "")
    assert not re.search(r"\{\w+\}|\bnan\b|None", text)
    roles = [chart.get("role") for chart in drawn_charts(markup)]
    assert set(roles) == {"img"}
    assert charts in (None, len(roles))


def hostile_project():
    data = paper_project(name=HOSTILE, material=HOSTILE, profile={"obstacle": HOSTILE})
    data["stages"][0]["name"] = HOSTILE
    figure = {"image": picture_url(), "caption": HOSTILE}
    return data | {
        "title": HOSTILE,
        "logo": picture_url(),
        "details": {"client": HOSTILE, "engineer": HOSTILE, "crea": "0001", "art": "0002"},
        "memorial": {"introduction": {"text": HOSTILE, "figures": [figure]}},
    }


def read_pdf(data, *keys):
    """Pages are slow to lay out, so `keys` may name the only sections that are wanted."""
    whole = document(data)
    wanted = tuple(section for section in whole.sections() if section.key in keys)
    return PdfReader(BytesIO(write_pdf(replace(whole, chapters=wanted) if keys else whole)))


def page_texts(reader):
    return [" ".join(page.extract_text().split()) for page in reader.pages]
