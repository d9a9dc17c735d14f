"""Text as it is compared: without case, accents or characters that a database cannot hold."""

import unicodedata

from hydraulics.core.fields import UNPRINTABLE


def fold(text: str) -> str:
    letters = unicodedata.normalize("NFKD", UNPRINTABLE.sub("", text))
    return "".join(letter for letter in letters if not unicodedata.combining(letter)).casefold()
