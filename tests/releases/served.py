"""Approved revisions of earlier releases, and whether today's files say what theirs said.

`approved/revisions.tar.xz` has a folder for each, `VERSION/NAME`. Its `frozen/` holds what that
release stored, and its `served/` the ZIP that it gave, less the memorial's PDF and the DOCX's
pictures. `VERSION/backup` is the revision in that release's backup, as 0.2.0 served it.

Files may be redrawn and reworded, and gain columns. No figure may change or go missing.
"""

import csv
import json
import re
import tarfile
from functools import cache
from io import BytesIO, StringIO
from pathlib import Path
from zipfile import ZipFile

import ezdxf
from openpyxl import load_workbook
from pypdf import PdfReader

NUMBER = re.compile(r"[−-]?\d+(?:[.,]\d+)*")
# Rows that these releases exported and did not print, and so never froze.
NEVER_FROZEN = {"Velocidade", "Número de Reynolds", "Fator de atrito"}


@cache
def _archive():
    with tarfile.open(Path(__file__).parent / "approved" / "revisions.tar.xz") as archive:
        return {member.name: archive.extractfile(member).read() for member in archive}


def files_in(folder):
    return {
        name.removeprefix(f"{folder}/"): content
        for name, content in _archive().items()
        if name.startswith(f"{folder}/")
    }


def unzipped(content):
    with ZipFile(BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def assert_says_the_same(case, content, but=""):
    """`content` is today's ZIP of that revision. The file named `but` need only be there."""
    served, today = files_in(f"{case}/served"), unzipped(content)
    assert today.keys() == {"memorial.pdf", *served}
    for name, before in served.items():
        if name != but and (compare := _BY_SUFFIX.get(Path(name).suffix)):
            assert not list(compare(before, today[name]))[:5], name


def words_drawn(name, content):
    """Of a drawing's DXF or PDF."""
    if name.endswith(".pdf"):
        return [page.extract_text() for page in PdfReader(BytesIO(content)).pages]
    texts = ezdxf.read(StringIO(content.decode())).modelspace().query("TEXT")
    return [text.dxf.text for text in texts]


def _missing_from(read):
    return lambda before, now: sorted(set(read(before)) - set(read(now)))


def _pdf_figures(content):
    text = " ".join(page.extract_text() for page in PdfReader(BytesIO(content)).pages)
    return _measures(text)


def _dxf_figures(content):
    for entity in ezdxf.read(StringIO(content.decode())).modelspace():
        if entity.dxftype() == "TEXT":
            yield from _measures(entity.dxf.text)
        elif entity.xdata:  # a pipe or a manhole, with what an import would read
            tags = (tag.value for own in entity.xdata.data.values() for tag in own[1:])
            yield from re.findall(r'"\w+":[^,}]+', "".join(tags))


def _measures(text):
    return (number for number in NUMBER.findall(text) if re.search("[.,]", number))


def _paragraphs(content):
    """Of the chapters, with their equations."""
    body = unzipped(content)["word/document.xml"].decode().partition('"Heading1"')[2]
    return [re.sub("<[^>]*>", "", f"<{each}") for each in body.split("<w:p>")]


def _docx(before, now):
    return [(a, b) for a, b in zip(_paragraphs(before), _paragraphs(now), strict=True) if a != b]


def _features(content):
    for feature in json.loads(content)["features"]:
        where = str(feature["geometry"])
        yield from ((where, key, str(value)) for key, value in feature["properties"].items())


def _inputs(content):
    data = json.loads(content)
    data["revisions"] = data.get("revisions", [{"code": "1"}])[-1]["code"]
    return (json.dumps(pair, sort_keys=True) for pair in data.items())


def _csv(before, now):
    return _lost_rows(_csv_rows(before), _csv_rows(now))


def _csv_rows(content):
    text = content.decode("utf-8-sig")
    delimiter = ";" if text.count(";") > text.count(",") / 2 else ","
    for row in csv.reader(StringIO(text), delimiter=delimiter):
        yield [
            float(c.replace(",", ".")) if re.fullmatch(r"-?\d+([.,]\d+)?", c) else c for c in row
        ]


def _xlsx(before, now):
    old, new = (load_workbook(BytesIO(content)) for content in (before, now))
    rows = [row for sheet in new for row in sheet.values]
    # The budget's assumptions were frozen only where the memorial printed them.
    sheets = (sheet for sheet in old if not sheet.title.startswith("Assumptions of the"))
    return _lost_rows([row for sheet in sheets for row in sheet.values], rows)


def _lost_rows(before, now):
    """Those whose numbers no row has in the same order, whole or as they were printed."""
    rows = [_numbers(row) for row in now]
    for row in before:
        wanted = _numbers(row)
        if not (any(_has(own, wanted) for own in rows) or row[0] in NEVER_FROZEN):
            yield row


def _numbers(row):
    cells = (float(cell) if str(cell).isdecimal() else cell for cell in row)
    return [cell for cell in cells if isinstance(cell, int | float)]


def _has(numbers, wanted):
    rest = iter(numbers)
    return all(any(_rounds_to(value, number) for number in rest) for value in wanted)


def _rounds_to(value, printed):
    decimals = len(f"{printed:.12f}".rstrip("0").partition(".")[2])
    return abs(value - printed) <= 0.5001 * 10**-decimals


_BY_SUFFIX = {
    ".csv": _csv,
    ".docx": _docx,
    ".dxf": _missing_from(_dxf_figures),
    ".geojson": _missing_from(_features),
    ".inp": _missing_from(lambda content: re.findall(rb"(?m)^[^;\n]*\d.*", content)),
    ".json": _missing_from(_inputs),
    ".pdf": _missing_from(_pdf_figures),
    ".xlsx": _xlsx,
}
