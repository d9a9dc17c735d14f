"""From bytes to text, in the encodings that Brazilian and English files come in."""

import codecs
import re
from collections import Counter
from contextlib import suppress

from hydraulics.core.text import _
from projects.importing.choices import ENCODINGS
from projects.importing.formats.files import File
from projects.importing.reading import Reading, refuse

MAX_LINES = 2_000_000
_MARKED = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ("cp1252", "cp850", "mac_roman")
_USUAL_LETTERS = frozenset("áàâãçéêíóôõúüÁÀÂÃÇÉÊÍÓÔÕÚºª°²³Øø‰–\N{NO-BREAK SPACE}")
_LATIN_LETTER = re.compile("[À-ÿ\ufeff]")
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
_ASCII = bytes(range(128))


def decode(file: File, reading: Reading) -> str:
    content = file.content
    encoding = reading.choices.encoding or wide_encoding(content)
    if encoding:
        try:
            text = content.decode(encoding)
        except UnicodeError:
            refuse(
                _("It is not {encoding} text. Choose its encoding.", encoding=encoding), "encoding"
            )
    else:
        text = _narrow_text(file, reading)
    if "\0" in text.rstrip("\0"):
        refuse(_("It is not a text file, or is damaged."))
    return text.lstrip("\ufeff").rstrip("\0\x1a")


def check_lines(text: str | bytes, limit: int = MAX_LINES) -> None:
    """With any of the three line ends. Blank lines cost a reader time too."""
    cr, lf, both = (
        text.count(end) if isinstance(text, str) else text.count(end.encode())
        for end in ("\r", "\n", "\r\n")
    )
    if cr + lf - both > limit:
        refuse(_("It has more than {limit} lines.", limit=limit))


def wide_encoding(content: bytes) -> str:
    """UTF-16 or UTF-32, or else blank."""
    for mark, encoding in _MARKED:
        if content.startswith(mark):
            return encoding
    start = content[:400]
    for encoding, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if high_bytes.count(0) > 0.8 * len(high_bytes):
            return encoding
    return ""


def _narrow_text(file: File, reading: Reading) -> str:
    with suppress(UnicodeError):
        return file.content.decode()
    text = file.content.decode(errors="surrogateescape")
    if not _LATIN_LETTER.search(text):
        return file.content.decode(code_page(file.content, file.name, reading), "replace")
    # Part of it is UTF-8, so the rest was added by a program with another encoding.
    strays = "".join(_STRAY_BYTE.findall(text)).encode(errors="surrogateescape")
    page = code_page(strays, file.name, reading)
    return text.translate({0xDC00 + b: bytes([b]).decode(page, "replace") for b in set(strays)})


def is_utf8(content: bytes) -> bool:
    try:
        content.decode()
    except UnicodeError:
        return False
    return True


def code_page(content: bytes, place: str, reading: Reading) -> str:
    """The one in which these bytes make the most Portuguese letters."""
    counts = Counter(content.translate(None, _ASCII))

    def letters(page: str) -> int:
        return sum(
            n for b, n in counts.items() if bytes([b]).decode(page, "replace") in _USUAL_LETTERS
        )

    page = max(_CODE_PAGES, key=letters)
    message = _(
        "The text is not UTF-8, and is read as {encoding}. If accents look wrong, choose another "
        "encoding.",
        encoding=ENCODINGS[page],
    )
    reading.note(message, place)
    return page
