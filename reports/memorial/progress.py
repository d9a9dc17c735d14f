"""How far WeasyPrint has got, which it tells only through its log."""

import logging
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from reports.document.model import Document, SheetBlock

ROWS_PER_PAGE, BLOCKS_PER_PAGE = 42, 4
# The shares of the time at which styling, the layout of pages and drawing start.
STYLING, LAYOUT, DRAWING = 0.15, 0.3, 0.75


class _Listener(logging.Handler):
    def __init__(self, pages: float, advance: Callable[[float], None]) -> None:
        super().__init__()
        self.pages, self.advance = pages, advance

    def emit(self, record: logging.LogRecord) -> None:
        message = record.getMessage()
        if page := re.search(r"Page (\d+)", message):
            self.advance(LAYOUT + (DRAWING - LAYOUT) * min(1, int(page[1]) / self.pages))
        else:
            self.advance(DRAWING if message.startswith("Step 6") else STYLING)


@contextmanager
def reporting_progress(document: Document, advance: Callable[[float], None]) -> Iterator[None]:
    pages = sum(
        len(block.table.rows) / ROWS_PER_PAGE
        if isinstance(block, SheetBlock)
        else 1 / BLOCKS_PER_PAGE
        for section in document.sections()
        for block in section.blocks
    )
    logger, listener = logging.getLogger("weasyprint.progress"), _Listener(pages, advance)
    logger.propagate = False
    logger.setLevel(logging.INFO)
    logger.addHandler(listener)
    try:
        yield
    finally:
        logger.removeHandler(listener)
