"""The memorial as DOCX, and beside the other two formats."""

import re
import unicodedata
from io import BytesIO
from zipfile import ZipFile

import docx
import pytest
from lxml import etree, html
from pypdf import PdfReader

from projects.examples import EXAMPLES
from reports.document.model import ChecksBlock, Figure, StepBlock
from reports.equations.mathml import step_parts
from reports.memorial.docx import write_docx
from reports.memorial.docx.equations import equation_lines
from reports.memorial.html import write_html
from reports.memorial.pdf import write_pdf
from tests.cases import HOSTILE
from tests.reports.memorials import document, hostile_project

SPACES = {
    "w": "http://schemas.openxmlformats.org/wordprocessingml/2006/main",
    "m": "http://schemas.openxmlformats.org/officeDocument/2006/math",
}
STATUSES = ("Atende", "Alerta", "Não atende")


@pytest.fixture(scope="module")
def memorial():
    return document(EXAMPLES["sao-joao"].data())


@pytest.fixture(scope="module")
def content(memorial):
    return write_docx(memorial)


def part(content, name="document"):
    return etree.fromstring(ZipFile(BytesIO(content)).read(f"word/{name}.xml"))


def find(node, path):
    return node.xpath(path, namespaces=SPACES)


def blocks(memorial, kind):
    return [b for section in memorial.sections() for b in section.blocks if isinstance(b, kind)]


def bare(*texts):
    """Without what differs by the medium: spaces, brackets that are drawn, and italic letters."""
    return re.sub(r"[\s()]", "", unicodedata.normalize("NFKC", "".join(texts)))


def words_of(node):
    return bare(*find(node, ".//w:t/text() | .//m:t/text()"))


def test_html_pdf_and_docx_hold_the_same_steps_and_verdicts(memorial, content):
    page, word = html.fromstring(write_html(memorial)), part(content)
    steps = [
        tuple(bare(*step.xpath(f"p[@class='{name}']//text()")) for name in ("what", "equation"))
        for step in page.xpath("//div[@class='step']")
    ]
    verdicts = [
        tuple(bare(cell.text_content()).lstrip("✓▲×") for cell in row)
        for row in page.xpath("//table[contains(@class, 'checks')]/tbody/tr[1]")
    ]
    assert len(steps) == len(blocks(memorial, StepBlock)) > 50
    assert len(verdicts) == sum(len(block.checks) for block in blocks(memorial, ChecksBlock))
    assert {verdict[-1] for verdict in verdicts} == set(map(bare, STATUSES))

    captions = find(word, "//w:p[w:pPr/w:pStyle/@w:val='Step']")
    assert [(words_of(caption), words_of(caption.getnext())) for caption in captions] == steps
    rows = find(word, "//w:tr[count(w:tc)=5][w:tc[5]//w:rStyle[starts-with(@w:val, 'Status')]]")
    assert [tuple(map(words_of, find(row, "w:tc"))) for row in rows] == verdicts

    printed = bare(*(page.extract_text() for page in PdfReader(BytesIO(write_pdf(memorial))).pages))
    at = 0
    for caption, _equation in steps:
        at = printed.index(caption, at)
    for (_caption, equation), block in zip(steps, blocks(memorial, StepBlock), strict=True):
        assert "=" + equation.rpartition("=")[2].removesuffix(str(block.number)) in printed
    at = 0
    for verdict in verdicts:
        found = re.compile(re.escape("".join(verdict[:-1])) + f"[✓▲×]{verdict[-1]}").search(
            printed, at
        )
        assert found, verdict
        at = found.end()


def test_it_has_real_styles_numbering_and_a_contents_field(memorial, content):
    word, file = part(content), docx.Document(BytesIO(content))
    used = find(word, "//w:pStyle/@w:val | //w:rStyle/@w:val | //w:tblStyle/@w:val")
    assert set(used) <= set(find(part(content, "styles"), "//w:style/@w:styleId"))
    headings = [p.style.name for p in file.paragraphs if p.style.name.startswith("Heading")]
    numbers = [section.number for section in memorial.sections() if section.numbered]
    assert headings == [f"Heading {1 + number.count('.')}" for number in numbers]
    assert file.styles["Heading 2"].element.pPr.numPr is not None
    assert len(find(word, "//w:instrText[contains(., 'TOC ')]")) == 1
    assert find(word, "//w:hyperlink/@w:anchor") == find(word, "//w:bookmarkStart/@w:name")
    assert " SEQ Tabela \\* ARABIC " in find(word, "//w:instrText/text()")
    marks = find(word, "//w:fldChar/@w:fldCharType")
    assert marks.count("begin") == marks.count("end")
    assert len(file.inline_shapes) == len(blocks(memorial, Figure))
    assert [pages.page_width > pages.page_height for pages in file.sections] == [0, 0, 1, 0]


def test_a_total_is_bold(content):
    bold = find(part(content), "//w:tr[.//w:rStyle/@w:val='Strong']")
    assert [words_of(row) for row in bold] == [
        "InterceptorexistenteTotal32,4758,00",
        "Total6244,883,11",
    ]


@pytest.mark.parametrize("example", EXAMPLES)
def test_every_fraction_root_and_power_is_words_own(example):
    shapes = {"<mfrac>": "<m:f>", "<msqrt>": "<m:rad>", "<msup>": "<m:sSup>", "<mo>(": "<m:d>"}
    for block in blocks(document(EXAMPLES[example].data()), StepBlock):
        mathml, office = "".join(step_parts(block.step)), "".join(equation_lines(block.step))
        assert [*map(office.count, shapes.values())] == [*map(mathml.count, shapes)]


def test_users_text_stays_text_and_their_pictures_are_there():
    memorial = document(hostile_project())
    file = docx.Document(BytesIO(write_docx(memorial)))
    assert sum(HOSTILE in paragraph.text for paragraph in file.paragraphs) > 5
    assert len(file.inline_shapes) == len(blocks(memorial, Figure)) + 1
