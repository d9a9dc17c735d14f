import re
from io import BytesIO

import pytest
from openpyxl import load_workbook
from pypdf import PdfReader
from pytest import approx

from hydraulics import InputError
from tests.networks import fixed, network
from tests.reports.exports.cases import AWKWARD, district, exported, hillside, placed
from tests.reports.memorials import page_texts


def rows_of(data):
    sheet = load_workbook(BytesIO(exported(data, "setting-out.xlsx"))).active
    return [row for row in list(sheet.values)[1:] if row[1]]


def printed(data):
    return page_texts(PdfReader(BytesIO(exported(data, "setting-out.pdf"))))


def one(length_m=50, **more):
    section = ("A", "B", length_m, fixed(150, 100.8, 100.3, **more))
    return placed(network({"A": 102, "B": 102.5}, [section]), [(0, 0), (30, 40)])


def test_a_note_worked_by_hand():
    """The pipe falls 1% and the ground rises 1%. It is 2.20 m deep at B, so the rod is 3.50 m."""
    expected = [
        ("0 + 0.00", "A", 0, 333_000, 7_394_000, 102.0, 100.8, 1.2, 104.3, 2.3),
        ("1 + 0.00", None, 20, 333_012, 7_394_016, 102.2, 100.6, 1.6, 104.1, 1.9),
        ("2 + 0.00", None, 40, 333_024, 7_394_032, 102.4, 100.4, 2.0, 103.9, 1.5),
        ("2 + 10.00", "B", 50, 333_030, 7_394_040, 102.5, 100.3, 2.2, 103.8, 1.3),
    ]
    assert rows_of(one()) == [approx(("AB", *row, 3.5, 150, 0.01), abs=1e-9) for row in expected]


def test_a_step_has_a_row_for_each_of_its_sides():
    arriving, leaving = [row for row in rows_of(hillside()) if row[2] == "TIL"][:2]
    assert arriving[3] == leaving[3]
    assert arriving[7] > leaving[7]


def test_the_printed_notes_have_every_section_but_the_existing():
    data = district(AWKWARD)
    text = " ".join(printed(data))
    for section in data["units"][0]["sections"]:
        assert (f"Section {section['id']}, from" in text) != section.get("existing", False)


def test_a_note_longer_than_a_page_loses_no_stake_and_every_page_says_whose_it_is():
    pages = printed(one(2010))
    assert re.findall(r"(\d+) \+ \d", " ".join(pages)) == [*map(str, range(101)), "100"]
    for number, page in enumerate(pages, start=1):
        for words in ("Section AB, from", "Stake Manhole", "“net” · Rev. 0", f"{number} / 2"):
            assert words in page


def test_there_is_nothing_to_set_out_in_a_network_that_is_built():
    with pytest.raises(InputError) as caught:
        rows_of(one(existing=True))
    assert "nothing to set out" in caught.value.faults[0].message.template
