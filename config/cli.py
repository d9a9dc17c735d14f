"""The `soleira` command: Django's management commands, with `serve` as the default."""

import atexit
import gc
import os
import sys
from io import BufferedWriter, FileIO, TextIOWrapper

from django.core.management import execute_from_command_line


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
    _prepare_output()
    # Or Python would sweep a whole document's objects for cycles, only to exit.
    atexit.register(gc.freeze)
    arguments = sys.argv[1:]
    if not arguments or arguments[0].partition("=")[0] in ("--port", "--host"):
        arguments = ["serve", *arguments]
    try:
        execute_from_command_line(["soleira", *arguments])
        sys.stdout.flush()
    except Exception as error:
        from projects.operations.disk import DISK_FULL, is_disk_full

        if not is_disk_full(error):
            raise
        sys.stdout = None  # Or Python would try once more to write what it holds.
        sys.exit(DISK_FULL)


def _prepare_output() -> None:
    """JSON is UTF-8, whatever the terminal's locale."""
    if not isinstance(sys.stdout, TextIOWrapper):
        return
    if isinstance(sys.stdout.buffer, FileIO):
        # Under PYTHONUNBUFFERED, what does not fit on the disk would be dropped without an error.
        raw = FileIO(sys.stdout.fileno(), "w", closefd=False)
        sys.stdout = TextIOWrapper(BufferedWriter(raw), encoding="utf-8", line_buffering=True)
    else:
        sys.stdout.reconfigure(encoding="utf-8")
