"""Find a price list's columns and base date in a sheet, laid out as SINAPI's are."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from projects.importing.headers import SEARCHED_ROWS
from projects.importing.tables import Cell, Row, as_text
from projects.text.folding import fold

STATES = [
    *("AC", "AL", "AM", "AP", "BA", "CE", "DF", "ES", "GO", "MA", "MG", "MS", "MT", "PA"),
    *("PB", "PE", "PI", "PR", "RJ", "RN", "RO", "RR", "RS", "SC", "SE", "SP", "TO"),
]
# The surest wording comes first. SINAPI also gives the code and description of each class.
_HEADINGS = {
    "code": (
        r"(cod|codigo) (d[aeo] )?(composicao|insumo|servico)",
        r"(cod|codigo|code|item code)( (?!d[aeo] )\w+)?",
        r"referencia|ref|item",
    ),
    "description": (
        r"(descricao|discriminacao) (d[aeo]s? )?(composicao|insumos?|servicos?)",
        r"(descricao|discriminacao|especificacao|description)( do item)?",
        r"servicos?|insumo",
    ),
    "unit": (r"(unidade|unid|und|un|unit)( de medida| medida| of measure)?",),
    "base_date": (
        r"data (base|d[eo] precos?|de referencia)|base date|mes (de )?(referencia|coleta|base)",
        r"data|date|competencia",
    ),
}
_PRICE = re.compile(
    r"(preco|custo|valor|(unit )?(price|cost))s?\b"
    r"(?!.*(mao de obra|material|equipamento|terceiros|outros|transporte))"
)
_MONTH_NAMES = [
    *("jan", "fe[vb]", "mar", "a[bp]r", "ma[iy]", "jun"),
    *("jul", "ago|aug", "se[tp]", "o[uc]t", "nov", "de[zc]"),
]
_DATES = (
    re.compile(r"(?<![\d/.-])(?P<year>(19|20)\d\d)[-/](?P<month>\d\d?)(?!\d)"),
    re.compile(r"(?<![\d/.-])(\d\d?[-/.])?(?P<month>\d\d?)[-/.](?P<year>(19|20)\d\d)(?!\d)"),
    re.compile(
        r"(\d\d?(?:[-/ ]| de ))?(?P<month>[a-z]{3})[a-z]*\.?(?:[-/ ]| de )(?P<year>(19|20)?\d\d)\b"
    ),
)
# 05/01/2024 is as likely to be the first of May, written the American way.
_MONTH_FIRST = re.compile(r"(0?[2-9]|1[0-2])[-/.]0?1[-/.]\d{4}")
# Not "data de emissão" or "data de referência técnica", which stand beside it.
_BASE_DATE = re.compile(
    r"(mes de (referencia|coleta)|data[ -]base|data de precos?|base date|competencia"
    r"|(?<!de )referencia)[\s:]*(?P<date>[a-z\d].{3,22})"
)


@dataclass(frozen=True)
class Layout:
    """`prices` are the columns that may hold the price, by name. `missing` are not there."""

    header: int
    columns: dict[str, int]
    prices: dict[str, int]

    @property
    def missing(self) -> list[str]:
        absent = [key for key in ("code", "description", "unit") if key not in self.columns]
        return absent if self.prices else [*absent, "price"]


def layout_of(rows: Sequence[Row]) -> Layout:
    """By the row that comes nearest to being a header."""
    layouts = (_layout_at(rows, index) for index in range(min(len(rows), SEARCHED_ROWS)))
    return min(layouts, key=lambda layout: len(layout.missing), default=Layout(0, {}, {}))


def _layout_at(rows: Sequence[Row], index: int) -> Layout:
    cells = [as_text(cell) for cell in rows[index].cells]
    headings = [" ".join(re.findall(r"[a-z0-9]+", fold(cell))) for cell in cells]
    columns = {}
    for key, patterns in _HEADINGS.items():
        found = (i for p in patterns for i, h in enumerate(headings) if re.fullmatch(p, h))
        if (column := next(found, None)) is not None:
            columns[key] = column
    prices: dict[str, int] = {}
    for column, heading in enumerate(headings):
        if cells[column] in STATES or _PRICE.match(heading):
            name = _state_above(rows[max(index - 3, 0) : index], column) or cells[column]
            prices[f"{name} #{column + 1}" if name in prices else name] = column
    return Layout(index, columns, prices)


def _state_above(rows: Sequence[Row], column: int) -> str | None:
    above = (as_text(row.cells[column]) for row in rows if column < len(row.cells))
    return next((cell for cell in above if cell in STATES), None)


def month_in(cell: Cell) -> str | None:
    """As YYYY-MM. A day comes before its month, as in Brazil."""
    text = fold(as_text(cell))
    if _MONTH_FIRST.match(text):
        return None
    for found in filter(None, (pattern.match(text) for pattern in _DATES)):
        named = (n for n, name in enumerate(_MONTH_NAMES, 1) if re.fullmatch(name, found["month"]))
        month = int(found["month"]) if found["month"].isdigit() else next(named, 0)
        if 1 <= month <= 12:
            return (
                f"{found['year'] if len(found['year']) == 4 else '20' + found['year']}-{month:02}"
            )
    return None


def base_date_in(titles: Iterable[Row]) -> str | None:
    lines = (fold(" ".join(map(as_text, row.cells))) for row in titles)
    dates = (month_in(found["date"]) for line in lines for found in _BASE_DATE.finditer(line))
    return next(filter(None, dates), None)
