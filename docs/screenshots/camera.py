"""A demonstration site on loopback, and a browser that photographs it."""

import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image
from playwright.sync_api import Browser, Locator, Page, ViewportSize, sync_playwright

from benchmarks.chromium import launch
from benchmarks.cluster import free_port, site
from benchmarks.measuring import MANAGE

FOLDER = Path(__file__).resolve().parent.parent / "using" / "imagens"
WINDOW: ViewportSize = {"width": 1366, "height": 768}


@dataclass(frozen=True)
class Demonstration:
    browser: Browser
    url: str
    passwords: dict[str, str]

    def signed_in(self, email: str) -> Page:
        page = self.browser.new_page(base_url=self.url, locale="pt-BR", viewport=WINDOW)
        # Submitting and approving make a PDF, which takes a while on a busy machine.
        page.set_default_timeout(120_000)
        page.goto("/")
        page.fill("[name=username]", email)
        page.fill("[name=password]", self.passwords[email])
        with page.expect_navigation():
            page.keyboard.press("Enter")
        return page


@contextmanager
def demonstration() -> Iterator[Demonstration]:
    with (
        TemporaryDirectory() as folder,
        site(Path(folder), f"sqlite:///{folder}/database") as running,
        sync_playwright() as playwright,
    ):
        environment = running.environment | {"SOLEIRA_DATA_DIR": folder}
        printed = subprocess.check_output(
            [sys.executable, MANAGE, "demo"], env=environment, text=True
        )
        passwords = dict(line.split() for line in printed.splitlines() if "@" in line)
        running.web(port := free_port())
        running.wait_for(port)
        running.start("worker")
        yield Demonstration(launch(playwright), f"http://127.0.0.1:{port}", passwords)


def photograph(what: Page | Locator, name: str, height: int | None = None) -> None:
    """Down to `height` pixels, and in 256 colours, which takes a third of the space."""
    page = what if isinstance(what, Page) else what.page
    # Or else whatever lies under the last click shows as hovered.
    page.mouse.move(0, 0)
    picture = Image.open(BytesIO(what.screenshot(animations="disabled"))).convert("RGB")
    picture = picture.crop((0, 0, picture.width, min(height or picture.height, picture.height)))
    FOLDER.mkdir(exist_ok=True)
    # The usual method goes by area, and would turn a small green tick grey.
    fewer = picture.quantize(method=Image.Quantize.MAXCOVERAGE, kmeans=1, dither=Image.Dither.NONE)
    fewer.save(FOLDER / f"{name}.png", optimize=True)
