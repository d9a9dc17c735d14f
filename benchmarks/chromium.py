"""The system's Chromium, kept from the network. The browser tests and the screenshots use it."""

import os
import shutil

from playwright.sync_api import Browser, Playwright

NAMES = [os.environ.get("SOLEIRA_CHROMIUM", ""), "chromium", "chromium-browser", "google-chrome"]
OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


def launch(playwright: Playwright) -> Browser:
    path = next(filter(None, map(shutil.which, NAMES)))
    return playwright.chromium.launch(executable_path=path, args=OFFLINE)
