from datetime import date

import pytest

from projects.budget.reading import ListReading, read_price_list
from projects.importing import Choices, File
from reports.language.wording import say
from tests.budgets import as_csv, compositions, national, workbook

HEADER = "Código;Descrição;Unidade;Preço unitário (R$);Data-base\n"


def read(content, name="list.csv", choices=None, **options):
    reading = ListReading(choices or Choices(), **options)
    content = content.encode() if isinstance(content, str) else content
    entries = read_price_list(File(name, content), reading)
    return entries, [say(fault.message) for fault in reading.faults]


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("list.csv", as_csv(compositions())),
        ("list.xls", as_csv(compositions(), "utf-16")),
        ("list.xlsx", workbook(Notes=[["Read me"], ["first"]], Costs=compositions())),
    ],
    ids=["csv", "text named xls", "xlsx"],
)
def test_a_states_compositions(name, content):
    entries, faults = read(content, name)
    assert faults == []
    assert [e.price for e in entries] == [10.5, 12, 1014.25, 70, 80, 130, 5, 9, 2.5, None]
    assert entries[8] == ("301", "TRANSPORTE COM CAMINHÃO BASCULANTE", "M3XKM", 2.5, "2024-05")


def test_the_sheet_and_the_state_are_never_guessed():
    content = workbook(CSD=national(), CCD=national(11))
    assert [fault[:15] for fault in read(content, "a.xlsx")[1]] == [
        "Several sheets ",
        "Several columns",
    ]
    entries, faults = read(content, "a.xlsx", Choices(parts=frozenset(["CCD"])), price_column="SP")
    assert (faults, [(e.code, e.price, e.base_date) for e in entries]) == (
        [],
        [("101", 11, "2025-03"), ("102", None, "2025-03")],
    )


@pytest.mark.parametrize(
    "cell", [date(2024, 5, 1), "05/2024", "01/05/2024", "mai/24", "1 May 2024", "Maio de 2024"]
)
def test_each_line_may_have_its_own_base_date(cell):
    rows = [HEADER.strip().split(";"), ["1.10", "Tubo", "m", "R$ 1.200,50", cell]]
    assert read(workbook(A=rows), "a.xlsx") == ([("1.10", "Tubo", "m", 1200.5, "2024-05")], [])


def test_a_base_date_is_asked_for():
    content = "code,description,unit,price\n700.0,Pipe,m,9.5"
    assert read(content)[1] == ["The file does not give its base date. Type it."]
    assert read(content, base_date="2024-01") == ([("700", "Pipe", "m", 9.5, "2024-01")], [])


@pytest.mark.parametrize(
    ("content", "why"),
    [
        ("", "The file is empty"),
        ("Código;Descrição;Preço\n1;Tubo;2", "No header names these columns: Unit."),
        (HEADER, "No line under the header has a price"),
        (HEADER + "7;Tubo;m;caro;05/2024", "Row 2, “7”: “caro” is not a price"),
        (HEADER + "7;Tubo;m;-3;05/2024", "“-3” is not a price"),
        (HEADER + "7;Tubo;;3;05/2024", "Row 2, “7”: These cells are blank: Unit"),
        (HEADER + ";Tubo;m;3;05/2024", "Row 2, “Tubo”: These cells are blank: Code"),
        (HEADER + "7;Tubo;m;3;13/2024", "“13/2024” is not a base date"),
        (HEADER + "7;Tubo;m;3;05/01/2024", "“05/01/2024” is not a base date"),
        (HEADER + "7;Tubo;m;1.200;05/2024", "Choose the decimal mark"),
        (HEADER + "7;Tubo;m;3;05/2024\n7;Tubo;m;4;05/2024", "Row 3 repeats code “7”"),
        (HEADER + "0;Tubo;m;3;05/2024\n0;Vala;m3;4;05/2024", "The codes are formulas"),
        ("base date,code,description,unit,price\n05/2024,7,Tubo,m,3,50", "more cells than"),
        (b"PK\x03\x04 broken", "may be damaged"),
    ],
)
def test_a_bad_list_is_refused_with_its_cause(content, why):
    (fault,) = read(content)[1]
    assert why in fault
