"""A chart's words. They stay text in its SVG, so the viewer shapes them and we need not."""

from dataclasses import dataclass
from functools import lru_cache
from html import escape
from typing import Literal

from matplotlib.font_manager import get_font
from matplotlib.ft2font import LoadFlags

from reports.fonts import TEXT_FONTS_DIR

Across = Literal["left", "center", "right"]
Upright = Literal["bottom", "center", "top"]

# Above and below the baseline, as shares of the typeface's size.
ASCENT, DESCENT = 0.75, 0.25
BACKING_PAD_PT = 0.8
_BASELINE_DROP = {"bottom": -DESCENT, "center": ASCENT / 2, "top": ASCENT}
_ANCHORS = {"left": ("start", 0.0), "center": ("middle", 0.5), "right": ("end", 1.0)}


@dataclass(frozen=True)
class Label:
    """One line of words, placed in points from the upper left corner."""

    x: float
    y: float
    words: str
    across: Across
    upright: Upright
    colour: str
    size: float
    rotation: float
    bold: bool
    backed: bool

    @property
    def _baseline(self) -> float:
        return self.y + _BASELINE_DROP[self.upright] * self.size

    def svg(self) -> str:
        if not self.words:
            return ""
        weight = ' font-weight="600"' if self.bold else ""
        markup = (
            f'{self._backing() if self.backed else ""}<text{weight} font-size="{self.size:g}px" '
            f'text-anchor="{_ANCHORS[self.across][0]}" fill="{self.colour}" x="{self.x:.2f}" '
            f'y="{self._baseline:.2f}">{escape(self.words, quote=False)}</text>'
        )
        turn = f"rotate({-self.rotation:.2f} {self.x:.2f} {self.y:.2f})"
        return f'<g transform="{turn}">{markup}</g>' if self.rotation else markup

    def _backing(self) -> str:
        width = self.size * sum(_advance(letter, self.bold) for letter in self.words)
        left = self.x - _ANCHORS[self.across][1] * width - BACKING_PAD_PT
        top = self._baseline - ASCENT * self.size - BACKING_PAD_PT
        return (
            f'<rect x="{left:.2f}" y="{top:.2f}" width="{width + 2 * BACKING_PAD_PT:.2f}" '
            f'height="{self.size + 2 * BACKING_PAD_PT:.2f}" fill="#ffffff"/>'
        )


@lru_cache(maxsize=2048)
def _advance(letter: str, bold: bool) -> float:
    """As a share of the size. A letter that the typeface lacks is as wide as its empty box."""
    font = get_font(TEXT_FONTS_DIR / f"SourceSansPro-{'Semibold' if bold else 'Regular'}.ttf")
    glyph = font.load_glyph(font.get_char_index(ord(letter)), LoadFlags.NO_SCALE)
    return glyph.horiAdvance / font.units_per_EM
