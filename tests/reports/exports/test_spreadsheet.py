import csv
from io import BytesIO, StringIO

import pytest
from django.utils import translation
from openpyxl import load_workbook

from hydraulics.core.record import Column, Table
from hydraulics.core.text import Quantity, Span, Text
from reports.document.tables import with_total
from reports.exports.spreadsheet import csv_bytes, xlsx_bytes

COLUMNS = (Column(Text("Name")), Column(Text("Level"), "m", 2))
FORMULAS = ["=1+1", "+A1", "-2+3", "@SUM(A1)", " =A1", "'=A1"]


def table(*rows, title="Levels"):
    return Table(Text("{title}", {"title": title}), COLUMNS, rows)


def opened(*tables):
    return load_workbook(BytesIO(xlsx_bytes(tables)))


def test_numbers_stay_numbers_and_keep_their_digits():
    sheet = opened(table(("1.10", -1234.5678), ("b", Quantity(3, "kW", 1)), ("c", None))).active
    assert list(sheet.values)[1:] == [("1.10", -1234.5678), ("b", 3), ("c", None)]
    assert [sheet[at].number_format for at in ("B2", "B3")] == ["#,##0.00", '#,##0.0" kW"']


def test_a_total_is_bold():
    sheet = opened(with_total(table(("a", 1), ("b", 2), ("Total", 3)))).active
    assert [[cell.font.bold for cell in row] for row in sheet[3:4]] == [[False] * 2, [True] * 2]


def test_the_header_is_frozen_and_printed_on_every_page():
    sheet = opened(table(("a", Span(1, 2)), title="P&D")).active
    assert (sheet.freeze_panes, sheet.print_title_rows) == ("B2", "$1:$1")
    assert sheet.sheet_properties.pageSetUpPr.fitToPage
    assert sheet.oddHeader.left.text == "P&&D"


@pytest.mark.parametrize("text", [*FORMULAS, "#N/A"])
def test_text_is_no_formula_in_a_workbook(text):
    cell = opened(table((text, 1.0))).active["A2"]
    assert (cell.value, cell.data_type) == (text, "s")


@pytest.mark.parametrize("text", FORMULAS)
def test_text_is_no_formula_in_a_csv(text):
    with translation.override("en"):
        rows = list(csv.reader(StringIO(csv_bytes(table((text, -1.5))).decode("utf-8-sig"))))
    assert rows[1] == [f"'{text}", "-1.5"]


def test_a_portuguese_csv_has_semicolons_and_decimal_commas():
    with translation.override("pt-br"):
        content = csv_bytes(table(("Ação; 2", 12345.5)))
    assert content.decode("utf-8-sig").splitlines()[1] == '"Ação; 2";12345,5'


def test_sheet_names_are_legal_and_distinct():
    long = table(title="Rede [A/B]: " + "x" * 40)
    names = opened(long, long, table(title="?")).sheetnames
    assert names == ["Rede A B " + "x" * 22, "Rede A B " + "x" * 20 + " 2", "-"]


def test_a_range_is_two_numbers_and_a_csv_keeps_a_quantitys_unit():
    assert csv_bytes(table(("a", Span(1, 2)))).decode("utf-8-sig").splitlines() == [
        'Name,"Level, least (m)","Level, greatest (m)"',
        "a,1,2",
    ]
    assert csv_bytes(table(("b", Quantity(3, "kW")))).endswith(b"b,3,kW\r\n")
