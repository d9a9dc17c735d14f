"""Files past each stated limit, and the worst ones just within them, with their refusals."""

import gzip
import json
import struct
import zlib
from collections.abc import Callable, Iterable
from io import BytesIO
from typing import NamedTuple
from zipfile import ZIP_BZIP2, ZIP_DEFLATED, ZipFile

from PIL import Image

from benchmarks.towns import chain

MB = 2**20
FULL = 50 * MB - 1000
HEADER = b"id;from;to;length_m;ground_up_m;ground_down_m\n"
PRICES = b"Code;Description;Unit;Price;Base date\n"
PROJECT = json.dumps(chain(1)).encode()


class Case(NamedTuple):
    """`words` are in the refusal. The tests leave out a case that `is_slow` to make or to read."""

    reader: str
    name: str
    what: str
    content: Callable[[], bytes]
    words: str
    is_slow: bool = False


def slow(reader: str, name: str, what: str, content: Callable[[], bytes], words: str) -> Case:
    return Case(reader, name, what, content, words, is_slow=True)


def filled(piece: bytes, start: bytes = b"", end: bytes = b"") -> bytes:
    """As large as a file may be."""
    return start + piece * ((FULL - len(start) - len(end)) // len(piece)) + end


def numbered(line: bytes, count: int) -> bytes:
    """Each # becomes the line's number."""
    return b"".join(line.replace(b"#", b"%d" % n) for n in range(count))


def project(**changes: object) -> bytes:
    return json.dumps(chain(1) | changes, separators=(",", ":")).encode()


def networks(count: int, sections: list[object]) -> bytes:
    return project(units=[chain(1)["units"][0] | {"sections": sections}] * count)


def zipped(members: Iterable[tuple[str, bytes]], method: int = ZIP_DEFLATED) -> bytes:
    buffer = BytesIO()
    with ZipFile(buffer, "w", method, compresslevel=1) as archive:
        for name, content in members:
            archive.writestr(name, content)
    return buffer.getvalue()


def stating(size: int, archive: bytes) -> bytes:
    """With another unpacked size for its last member."""
    at = archive.rindex(b"PK\x01\x02") + 24
    return archive[:at] + struct.pack("<I", size) + archive[at + 4 :]


def directory_only() -> bytes:
    whole = zipped([("a", b"")])
    start, end = whole.index(b"PK\x01\x02"), whole.index(b"PK\x05\x06")
    entries = filled(whole[start:end])
    closing = struct.pack("<4s4H2IH", b"PK\x05\x06", 0, 0, 1, 1, len(entries), start, 0)
    return whole[:start] + entries + closing


def xlsx(rows: bytes, text: bytes = b"a", sheets: int = 1) -> bytes:
    """A cell of type "s" and value 0 holds `text`."""
    schemas = b"http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    links = b'<Relationships><Relationship Id="a" Type="%s/%s" Target="%s"/></Relationships>'
    listed = numbered(b'<sheet name="S#" sheetId="#" r:id="a"/>', sheets)
    members = {
        "_rels/.rels": links % (schemas, b"officeDocument", b"xl/workbook.xml"),
        "xl/_rels/workbook.xml.rels": links % (schemas, b"worksheet", b"worksheets/a.xml"),
        "xl/workbook.xml": b'<workbook xmlns:r="%s"><sheets>%s</sheets></workbook>'
        % (schemas, listed),
        "xl/sharedStrings.xml": b"<sst><si><t>%s</t></si></sst>" % text,
        "xl/worksheets/a.xml": b"<worksheet><sheetData>%s</sheetData></worksheet>" % rows,
    }
    return zipped(members.items())


def corners(far: bytes) -> bytes:
    return xlsx(b'<row><c r="A1"><v>1</v></c></row><row><c r="%s"><v>1</v></c></row>' % far)


def ods(rows: int, columns: int) -> bytes:
    """One cell, repeated."""
    content = (
        '<office:document-content><office:body><office:spreadsheet><table:table table:name="A">'
        f'<table:table-row table:number-rows-repeated="{rows}"><table:table-cell '
        f'table:number-columns-repeated="{columns}" office:value-type="float" office:value="1"/>'
        "</table:table-row></table:table></office:spreadsheet></office:body>"
        "</office:document-content>"
    )
    members = {
        "mimetype": b"application/vnd.oasis.opendocument.spreadsheet",
        "META-INF/manifest.xml": b"<manifest:manifest/>",
        "content.xml": content.encode(),
    }
    return zipped(members.items())


def dbf(records: int, fields: int) -> bytes:
    head = struct.pack("<4BI2H20x", 3, 100, 1, 1, records, 33 + 32 * fields, 1 + fields)
    about = (struct.pack("<11sc4x2B14x", b"F%d" % n, b"C", 1, 0) for n in range(fields))
    return head + b"".join(about) + b"\r" + (b" " + b"a" * fields) * records


def polyline(starts: list[int], vertices: int) -> bytes:
    """A zipped shapefile of one line, whose parts begin at `starts`."""
    shape = struct.pack(f"<i32x2i{len(starts)}i", 3, len(starts), vertices, *starts)
    shape += bytes(16 * vertices)
    head = struct.pack(">i20xi", 9994, (108 + len(shape)) // 2) + struct.pack("<2i64x", 1000, 3)
    shp = head + struct.pack(">2i", 1, len(shape) // 2) + shape
    return zipped([("a.dbf", dbf(1, 1)), ("a.shp", shp)])


def features(feature: bytes, count: int) -> bytes:
    return b'{"features":[%s{}]}' % numbered(feature + b",", count)


def stacked() -> bytes:
    """Named manholes on one spot, and as many that only their position can name."""
    rows = numbered(b"P#;9;1000.0000#;1000\n;9;1000;1000\n", 50_000)
    return zipped([("a.csv", HEADER + b"1;P1;P2;9;9;9"), ("b.csv", b"PV;Cota;X;Y\n" + rows)])


def dxf(entities: bytes) -> bytes:
    return b"0\nSECTION\n2\nENTITIES\n" + entities + b"0\nENDSEC\n0\nEOF\n"


def png(width: int, height: int) -> bytes:
    """Black and white, and cut short after its first few rows."""

    def chunk(kind: bytes, data: bytes) -> bytes:
        return struct.pack(">I", len(data)) + kind + data + zlib.crc32(kind + data).to_bytes(4)

    about = chunk(b"IHDR", struct.pack(">2I5B", width, height, 1, 0, 0, 0, 0))
    return b"\x89PNG\r\n\x1a\n" + about + chunk(b"IDAT", zlib.compress(bytes(MB))[:-9])


def jpeg_of_scans(count: int) -> bytes:
    """Each scan is a pass over the whole picture."""
    buffer = BytesIO()
    Image.new("L", (4000, 4000)).save(buffer, "JPEG", progressive=True)
    whole = buffer.getvalue()[:-2]
    return whole + whole[whole.rindex(b"\xff\xda") :] * count + b"\xff\xd9"


def pdf(attached: bytes) -> bytes:
    packed = zlib.compress(attached, 1)
    return pdf_of(
        b"1 0 obj\n<</Type/Catalog/Names<</EmbeddedFiles<</Names[(project.json)"
        b"<</F(project.json)/EF<</F 2 0 R>>>>]>>>>>>\nendobj\n"
        b"2 0 obj\n<</Filter/FlateDecode/Length %d>>\nstream\n%s\nendstream\nendobj"
        % (len(packed), packed)
    )


def pdf_of(body: bytes) -> bytes:
    return b"%PDF-1.7\n" + body + b"\ntrailer\n<</Root 1 0 R>>\nstartxref\n1\n%%EOF\n"


def paste(rows: int) -> bytes:
    return b'{"table":"sections","edits":[%s[-1,"id","a",""]]}' % numbered(
        b'[-1#,"id","a",""],', rows
    )


_LINE = b"0\nLINE\n10\n#\n20\n0\n11\n#\n21\n9\n"
_CELL = b'<c t="s"><v>0</v></c>'
_WORDY = b"".join(b";".join(b"w%dx%d" % (r, c) for c in range(256)) + b"\n" for r in range(60))
_NESTED = b"[" * 100_000

# fmt: off
CASES = [
    Case("project", "a.json", "51 MB", lambda: bytes(51 * MB), "larger than 50 MB"),
    Case("project", "a.json", "100,000 levels", lambda: _NESTED, "more than 32 levels"),
    Case("project", "a.json", "33 levels", lambda: b"[" * 33 + b"]" * 33, "more than 32 levels"),
    Case("project", "a.json", "a number of 1 MB", lambda: b"9" * MB, "far too long"),
    Case("project", "a.json", "201 units", lambda: networks(201, []), "at most 200 items"),
    Case("project", "a.json", "101 stages",
         lambda: project(stages=[{"name": "a", "year": n} for n in range(101)]), "at most 100 "),
    slow("project", "a.json", "100,001 sections",
         lambda: json.dumps(chain(100_001, 0.01)).encode(), "at most 100,000 items"),
    Case("project", "a.json", "50 MB of empty objects",
         lambda: filled(b"{},", PROJECT[:-1] + b',"justifications":[', b"{}]}"), "objects and"),
    slow("project", "a.json", "590,000 empty sections",
         lambda: networks(10, [{}] * 59_000), "A value is required"),
    Case("project", "a.json", "80,000 empty sections",
         lambda: networks(1, [{}] * 80_000), "Sections, row 1 › Section: A value is"),
    slow("project", "a.json", "3,900,000 unknown keys",
         lambda: b"{" + numbered(b'"#":0,', 3_900_000) + PROJECT[1:], "This key is unknown"),
    slow("project", "a.pdf", "100 MB attached", lambda: pdf(bytes(100 * MB)), "too large"),
    Case("project", "a.pdf", "100,000 levels", lambda: pdf_of(b"1 0 obj\n" + _NESTED), "damaged"),
    slow("project", "a.pdf", "50 MB of objects, with no index",
         lambda: pdf_of(numbered(b"# 0 obj 1 endobj\n", 2_200_000)), "too many parts"),
    Case("network", "a.csv", "51 MB", lambda: bytes(51 * MB), "larger than 50 MB"),
    Case("network", "a.csv", "50 MB of blank lines", lambda: filled(b"\n", HEADER), "lines"),
    slow("network", "a.csv", "one line of 50 MB", lambda: filled(b";", HEADER), "characters"),
    Case("network", "a.csv", "257 columns", lambda: HEADER + b"1;" * 257, "256 columns"),
    slow("network", "a.csv", "100,001 sections",
         lambda: HEADER + numbered(b"#;A#;B#;9;9;9\n", 100_001), "100,000 sections"),
    slow("network", "a.csv", "50 MB of digits in 250 columns",
         lambda: filled(b"1;" * 250 + b"\n", HEADER), "cells"),
    Case("network", "a.csv", "one wide row over 200,000 narrow ones",
         lambda: HEADER + b"1;" * 256 + b"\n1;2" * 200_000, "cells"),
    slow("network", "a.csv", "256 columns of unknown words", lambda: _WORDY, "No sections"),
    slow("network", "a.csv", "100,000 rows, each wrong throughout",
         lambda: HEADER + numbered(b"a;b;b;x#;y#;z#\n", 100_000), "is not a number"),
    slow("network", "a.zip", "100,000 manholes on one spot", stacked, "on one spot"),
    Case("network", "a.zip", "4 GB unpacked",
         lambda: stating(2**32 - 2, zipped([("a.csv", HEADER)])), "larger than 300 MB"),
    slow("network", "a.zip", "1 GB that claims to be 1 kB",
         lambda: stating(1000, zipped([("a.csv", bytes(1024 * MB))])), "damaged"),
    slow("network", "a.zip", "the same in bzip2",
         lambda: stating(1000, zipped([("a.csv", bytes(1024 * MB))], ZIP_BZIP2)), "ordinary ZIP"),
    Case("network", "a.zip", "a million members", directory_only, "at most 1000 files"),
    Case("network", "a.zip", "a ZIP in a ZIP",
         lambda: zipped([("a.zip", zipped([("a.csv", HEADER)]))]), "no file that can be"),
    slow("network", "a.zip", "1,000 tables of 256 columns",
         lambda: zipped((f"{n}.csv", b"a;" * 256) for n in range(1000)), "columns together"),
    Case("network", "a.xlsx", "a cell at the last corner", lambda: corners(b"XFD1048576"), "far"),
    slow("network", "a.xlsx", "a cell at row 210,000, column 256",
         lambda: corners(b"IV210000"), "far from"),
    slow("network", "a.xlsx", "one text of 30 kB in 20,000 cells",
         lambda: xlsx((b"<row>" + _CELL * 10 + b"</row>") * 2000, b"a" * 30_000), "of text"),
    slow("network", "a.xlsx", "100,000 sheets",
         lambda: xlsx(b"<row>" + _CELL * 2 + b"</row>", sheets=100_000), "sheets"),
    slow("network", "a.ods", "a cell repeated 50 million times",
         lambda: ods(200_000, 250), "cells"),
    slow("network", "a.ods", "a cell repeated 7 million times",
         lambda: ods(200_000, 35), "No sections"),
    slow("network", "a.xls", "50 MB that only begin as a workbook",
         lambda: filled(b"\xff", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"), "damaged"),
    Case("network", "a.dbf", "210,001 records", lambda: dbf(210_001, 1), "100,000 sections"),
    Case("network", "a.dbf", "190,000 records of 255 fields", lambda: dbf(190_000, 255), "cells"),
    slow("network", "a.zip", "a line of 18 million vertices",
         lambda: polyline([0], 18_000_000), "larger than 50 MB"),
    slow("network", "a.zip", "a line of 3 million vertices",
         lambda: polyline([0], 3_000_000), "No ground levels"),
    Case("network", "a.zip", "a line whose parts overlap",
         lambda: polyline([0, 50_000] * 25_000, 50_000), "damaged"),
    Case("network", "a.geojson", "100,000 levels", lambda: _NESTED, "more than 32 levels"),
    Case("network", "a.geojson", "50 MB of empty features",
         lambda: filled(b"{},", b'{"features":[', b"{}]}"), "objects and"),
    slow("network", "a.geojson", "1.4 million features of other kinds",
         lambda: features(b'{"geometry":{"type":""}}', 1_400_000), "100,000 sections"),
    slow("network", "a.geojson", "200,000 features, each with its own column",
         lambda: features(b'{"properties":{"#":1}}', 200_000), "256 columns"),
    slow("network", "a.dxf", "50 MB of points", lambda: dxf(filled(b"0\nPOINT\n")), "entities"),
    slow("network", "a.dxf", "100,001 lines",
         lambda: dxf(numbered(_LINE, 100_001)), "100,000 sections"),
    slow("network", "a.dxf", "one polyline of 50 MB",
         lambda: dxf(filled(b"10\n1\n20\n1\n", b"0\nLWPOLYLINE\n")), "lines"),
    slow("network", "a.inp", "50 MB of short lines",
         lambda: filled(b"a\n", b"[CONDUITS]\n"), "lines"),
    Case("network", "a.inp", "100,001 conduits",
         lambda: b"[CONDUITS]\n" + b"a\n" * 100_001, "100,000 sections"),
    slow("network", "a.inp", "2 million outfalls",
         lambda: b"[CONDUITS]\na\n[OUTFALLS]\n" + b"a\n" * 1_999_000, "100,000 sections"),
    slow("audit", "a.csv", "100,001 sections",
         lambda: HEADER + numbered(b"#;A#;B#;9;9;9\n", 100_001), "100,000 sections"),
    Case("audit", "a.csv", "257 columns", lambda: HEADER + b"1;" * 257, "256 columns"),
    slow("prices", "a.csv", "100,001 lines",
         lambda: PRICES + numbered(b"#;Pipe;m;9;05/2024\n", 100_001), "100,000 lines"),
    Case("prices", "a.csv", "a line after 210,000 titles",
         lambda: PRICES + b"1;Pipe;m;9;05/2024\n" + b"a\n" * 210_000 + b"2;Bend;m;9;05/2024",
         "210,000 rows"),
    Case("picture", "a.png", "9 MB", lambda: bytes(9 * MB), "larger than 8 MB"),
    Case("picture", "a.png", "41 megapixels", lambda: png(6400, 6400), "40 megapixels"),
    Case("picture", "a.png", "10,000 megapixels", lambda: png(10**5, 10**5), "40 megapixels"),
    Case("picture", "a.png", "40 million rows of one pixel", lambda: png(1, 40 * 10**6), "a side"),
    Case("picture", "a.png", "40 megapixels, cut short", lambda: png(6300, 6300), "damaged"),
    Case("picture", "a.jpg", "100,000 scans", lambda: jpeg_of_scans(100_000), "damaged"),
    Case("backup", "a", "a first line of 2 GB",
         lambda: gzip.compress(b" " * MB) * 2048, "not a backup"),
    Case("backup", "a", "100,000 levels", lambda: gzip.compress(_NESTED), "not a backup"),
    slow("paste", "a.json", "100,001 rows", lambda: paste(100_001), "100,000 sections"),
    slow("paste", "a.json", "2 million rows", lambda: paste(2_000_000), "100,000 sections"),
    Case("paste", "a.json", "51 MB", lambda: bytes(51 * MB), "Status 400"),
    Case("paste", "a.json", "100,000 levels", lambda: _NESTED, "Status 400"),
    slow("verification", "a.pdf", "101 MB", lambda: bytes(101 * MB), "larger than 100 MB"),
    slow("verification", "a.pdf", "99 MB", lambda: bytes(99 * MB), "Status 200"),
]
# fmt: on
