from io import BytesIO

import pytest
from django.utils import translation
from pypdf import PdfReader
from weasyprint.urls import FatalURLFetchingError

from hydraulics import InputError
from reports.document.model import Submission
from reports.memorial.pdf import Assets, write_pdf
from tests.cases import HOSTILE, flows, paper_project
from tests.reports.memorials import (
    assert_whole,
    body,
    document,
    hostile_project,
    page_texts,
    read_pdf,
    words,
)


@pytest.fixture(scope="module")
def printed():
    """The PDF, and the shares of progress that were told while it was made."""
    shares = []
    content = write_pdf(document(paper_project() | {"language": "pt-br"}), shares.append)
    return PdfReader(BytesIO(content)), shares


def test_the_pdf_has_every_part_and_its_contents_give_the_right_pages(printed):
    reader, _shares = printed
    cover, front, *rest = pages = page_texts(reader)
    assert "MEMORIALDESCRITIVO" in cover.replace(" ", "")
    assert "QUADRO DE REVISÕES" in front
    assert all("Minuta: não aprovado" in page for page in rest)
    assert "0,1479" in " ".join(rest)  # a value inside a formula, as text
    chapters = [entry for entry in reader.outline if not isinstance(entry, list)][2:]
    assert len(chapters) == 13
    for entry in chapters:
        number = reader.get_destination_page_number(entry)
        assert entry.title.strip().upper() in pages[number].upper()
        assert f" {number + 1} " in f"{front} "


def test_progress_rises_as_the_pages_are_laid_out(printed):
    _reader, shares = printed
    assert len(set(shares)) > 10
    assert 0 < min(shares) < max(shares) < 1


def test_users_text_stays_text_on_the_page_and_in_the_pdf():
    markup = body(hostile_project())
    assert "<script" not in markup
    assert "<img src=x" not in markup
    assert words(markup).count(HOSTILE) > 10
    pages = page_texts(read_pdf(hostile_project(), "introduction", "siphon/profile"))
    assert all("<script>alert(1)</script>" in page for page in pages)


@pytest.mark.parametrize("url", ["file:///nothing.txt", "https://memorial.invalid/x", "data:,x"])
def test_the_renderer_reads_only_what_it_was_handed(url):
    assets = Assets()
    assert assets.fetch(assets.add(b"held", "text/plain")).read() == b"held"
    with pytest.raises(FatalURLFetchingError):
        assets.fetch(url)


def test_a_picture_cannot_be_an_address():
    with pytest.raises(InputError) as caught:
        document(paper_project() | {"logo": "file:///nothing.png"})
    assert caught.value.faults[0].path == ("logo",)


def test_the_prose_follows_the_data():
    usual, other = (
        words(body(paper_project())),
        words(
            body(paper_project(barrels_mm=[400, 400], control="side_weirs", loss_formula="manning"))
        ),
    )
    assert "it is reached in year 25.9" in usual
    assert "Stop-logs at both ends" in usual
    assert "does not cover the design flow" in other
    assert "Side weirs in the inlet chamber" in other
    assert "with n = 0.015" in other


def test_own_text_is_added_or_replaces_prose_but_never_the_record():
    own = {
        "siphon/vent": {"text": "Mine alone.\n- one\n- two", "mode": "replace"},
        "siphon/overflow": {"text": "Mine too."},
    }
    markup = body(paper_project() | {"memorial": own})
    assert "<li>one</li><li>two</li>" in markup
    assert "Mine alone. one two Diameter of the vent" in words(markup)
    assert "The air and gases" not in markup
    assert "The overflow is set at 384.80 m. Mine too." in words(markup)


def test_text_for_a_section_that_is_not_there_is_left_out():
    assert "Mine." not in body(paper_project() | {"memorial": {"siphon/vents": {"text": "Mine."}}})


def test_a_line_never_ends_inside_a_reference_to_a_table():
    assert "Table\N{NO-BREAK SPACE}5 and Figure\N{NO-BREAK SPACE}1 give" in body(paper_project())


@pytest.mark.parametrize(
    ("language", "said"), [("en", "March 4, 2026"), ("pt-br", "4 de março de 2026")]
)
def test_only_english_months_have_a_capital(language, said):
    revisions = [{"code": "A", "date": "2026-03-04"}]
    memorial = document(paper_project() | {"language": language, "revisions": revisions})
    with translation.override(language):
        assert memorial.issued_in_words == said


def test_only_a_draft_is_marked_as_one():
    assert "Draft" in body(paper_project())
    assert "Draft" not in body(paper_project(), submission=Submission("Waterworks", 2))


@pytest.mark.parametrize("language", ["en", "pt-br"])
@pytest.mark.parametrize(
    "changes",
    [
        {"years": [5], "inflow": flows([1], [1], [1])},
        {"inflow": flows([0, 200, 100], [0, 283, 150], [0, 336, 170])},
        {"barrels_mm": [150, 200, 250, 300, 350, 400]},
        {"barrels_mm": [1200, 1200], "control": "side_weirs"},
        {"barrels_mm": [150], "max_head_loss_m": 0.01, "length_m": 1, "table_step_lps": None},
    ],
)
def test_unusual_siphons_have_a_whole_memorial(changes, language):
    markup = body(paper_project(**changes) | {"language": language})
    assert_whole(markup, charts=5)
