"""The `soleira` command: Django's management commands, with `serve` as the default."""

import atexit
import gc
import os
import sys
from io import TextIOWrapper

from django.core.management import execute_from_command_line


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
    if isinstance(sys.stdout, TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")  # JSON is UTF-8, whatever the terminal's locale
    # Or Python would sweep a whole document's objects for cycles, only to exit.
    atexit.register(gc.freeze)
    arguments = sys.argv[1:]
    if not arguments or arguments[0].partition("=")[0] in ("--port", "--host"):
        arguments = ["serve", *arguments]
    execute_from_command_line(["soleira", *arguments])
