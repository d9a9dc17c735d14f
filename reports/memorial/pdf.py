"""The memorial as a PDF."""

from collections.abc import Callable
from datetime import datetime, time
from hashlib import sha256
from threading import Lock

from django.utils.html import format_html
from django.utils.safestring import SafeString
from PIL import ImageFile
from weasyprint import HTML, Attachment
from weasyprint.urls import FatalURLFetchingError, URLFetcher, URLFetcherResponse

from reports.document.model import Document
from reports.equations.svg import draw_math
from reports.fonts import FONTS
from reports.memorial.attached import PROJECT_FILE_NAME
from reports.memorial.html import Medium, memorial_page, stylesheet
from reports.memorial.progress import reporting_progress
from reports.memorial.sheets import packed_sheet

# Importing WeasyPrint turns this on for the whole process, and damaged uploads would then pass.
ImageFile.LOAD_TRUNCATED_IMAGES = False

BASE_URL = "https://memorial.invalid/"
ARCHIVAL = "pdf/a-3b"
# Pango and fontconfig share state between documents.
_RENDER_LOCK = Lock()


class Assets(URLFetcher):  # type: ignore[misc]
    """All that the renderer may read. It holds bytes, and opens no file and no connection."""

    def __init__(self) -> None:
        super().__init__(allowed_protocols=(), fail_on_errors=True)
        self._held = {
            BASE_URL + name: (path.read_bytes(), "font/ttf") for name, path in FONTS.items()
        }

    def add(self, content: bytes, media_type: str) -> str:
        url = BASE_URL + sha256(content).hexdigest()
        self._held[url] = (content, media_type)
        return url

    def fetch(self, url: str, headers: object = None) -> URLFetcherResponse:
        if url not in self._held:
            raise FatalURLFetchingError(f"The memorial may not load {url}")
        content, media_type = self._held[url]
        return URLFetcherResponse(url, content, {"Content-Type": media_type})

    def render(self, page: str, **options: object) -> bytes:
        pdf: bytes = HTML(string=page, base_url=BASE_URL, url_fetcher=self).write_pdf(**options)
        return pdf


def write_pdf(
    document: Document,
    advance: Callable[[float], None] = lambda share: None,
    project_file: bytes | None = None,
) -> bytes:
    """`advance` is told, now and then, about what share of the work is done.

    With a `project_file`, it is a PDF/A-3 that holds the file.
    """
    assets = Assets()

    def math(mathml: str) -> SafeString:
        drawn = draw_math(mathml)
        return format_html(
            '<img class="math" alt="" src="{}" style="width:{}pt;vertical-align:{}pt">',
            assets.add(drawn.svg(), "image/svg+xml"),
            f"{drawn.width:.2f}",
            f"{-drawn.descent:.2f}",
        )

    medium = Medium(
        math=math,
        sheet=packed_sheet,
        chart=lambda svg: format_html(
            '<img class="chart" alt="" src="{}">', assets.add(svg.encode(), "image/svg+xml")
        ),
        picture_url=lambda raster: assets.add(raster.content, raster.media_type),
    )
    page = memorial_page(document, medium, stylesheet("fonts.css", "memorial.css", "paper.css"))
    options = {} if project_file is None else _archival(document, project_file)
    with _RENDER_LOCK, reporting_progress(document, advance):
        return assets.render(page, **options)


def plain_pdf(page: str, assets: Assets | None = None, **options: object) -> bytes:
    """A page of HTML that needs nothing but the fonts, and any `assets`."""
    with _RENDER_LOCK:
        return (assets or Assets()).render(page, **options)


def _archival(document: Document, project_file: bytes) -> dict[str, object]:
    issued = datetime.combine(document.issued, time())
    attachment = Attachment(
        string=project_file,
        name=PROJECT_FILE_NAME,
        description="Soleira",
        created=issued,
        modified=issued,
        relationship="Source",
    )
    return {"pdf_variant": ARCHIVAL, "attachments": [attachment]}
