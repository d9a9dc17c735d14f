"""A program that turns a workbook on its input into JSON on its output.

The library lays a sheet out whole, and a damaged file or one far-off cell can make it ask for more
memory than there is, which ends its process. So it gets a process of its own.
"""

import json
import sys
from io import BytesIO

MAX_MEMORY_BYTES = 2 * 2**30
MAX_SHEETS = 500
MAX_CHARACTERS = 100_000_000
# Its exit statuses.
TOO_MANY_SHEETS, TOO_MUCH_TEXT = 3, 4


def main(max_rows: int, max_columns: int, max_cells: int = sys.maxsize) -> None:
    """A sheet that goes beyond a limit is given without its cells."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    book = CalamineWorkbook.from_filelike(BytesIO(sys.stdin.buffer.read()))
    if len(book.sheets_metadata) > MAX_SHEETS:
        sys.exit(TOO_MANY_SHEETS)
    sheets, characters = [], 0
    for about in book.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet, rows = book.get_sheet_by_name(about.name), []
        height, width = (index + 1 for index in sheet.end or (0, 0))
        if height <= max_rows and width <= max_columns and height * width <= max_cells:
            max_cells -= height * width
            rows = sheet.to_python(skip_empty_area=False)
        # A workbook stores a text once, however many cells hold it.
        characters += sum(len(cell) for row in rows for cell in row if type(cell) is str)
        if characters > MAX_CHARACTERS:
            sys.exit(TOO_MUCH_TEXT)
        sheets.append([about.name, about.visible == SheetVisibleEnum.Visible, height, width, rows])
    sys.stdout.write(json.dumps(sheets, default=str))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
