"""The memorial as HTML: inside the app, as a file of its own, or on its way to the PDF."""

import base64
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from django.conf import settings
from django.template.loader import render_to_string
from django.utils import translation
from django.utils.safestring import SafeString, mark_safe

from reports.document.model import Document, Section, SheetBlock
from reports.document.pictures import Raster
from reports.fonts import FONTS
from reports.memorial.sheets import sheet_table


def _as_written(markup: str) -> SafeString:
    """For MathML and SVG that Soleira wrote, in which users' words are already escaped."""
    return mark_safe(markup)  # noqa: S308


@dataclass(frozen=True)
class Medium:
    """How formulas and pictures get onto the page. The defaults suit a browser."""

    math: Callable[[str], SafeString] = _as_written
    chart: Callable[[str], SafeString] = _as_written
    picture_url: Callable[[Raster], str] = lambda raster: raster.data_url
    sheet: Callable[[SheetBlock], SafeString] = sheet_table
    section_link: Callable[[Section], SafeString] | None = None


def memorial_body(document: Document, medium: Medium) -> SafeString:
    with translation.override(document.language):
        return render_to_string("memorial/body.html", {"document": document, "medium": medium})


def memorial_page(document: Document, medium: Medium, css: str) -> str:
    context = {"document": document, "body": memorial_body(document, medium), "css": css}
    with translation.override(document.language):
        return render_to_string("memorial/page.html", context)


def stylesheet(*names: str) -> str:
    folder: Path = settings.ASSETS_DIR / "static"
    return "\n".join((folder / name).read_text(encoding="utf-8") for name in names)


def write_html(document: Document) -> bytes:
    """One file that holds its own styles, fonts and pictures."""
    css = stylesheet("fonts.css", "memorial.css")
    for name, path in FONTS.items():
        css = css.replace(
            name, f"data:font/ttf;base64,{base64.b64encode(path.read_bytes()).decode()}"
        )
    return memorial_page(document, Medium(), css).encode()
