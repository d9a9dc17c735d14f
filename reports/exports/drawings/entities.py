"""Shapes as the entities of a DXF.

ezdxf makes the rest of the file. Its objects cost 0.1 ms each, and a town has a hundred thousand.
"""

from collections.abc import Mapping
from typing import Any, assert_never

from hydraulics.site.coordinates import Point
from reports.exports.drawings.shapes import Circle, Label, Line, Shape, Solid
from reports.exports.marks import APPLICATION, packed

# Arial, which every CAD program has, narrowed to the letters that the labels were fitted in.
STYLE, FONT, NARROWED = "SOLEIRA", "arial.ttf", 0.9
_ALIGNMENTS = {"left": "", "center": " 72\n1\n", "right": " 72\n2\n"}


class Entities:
    """Writes shapes whose origin is at `origin`. A line with a group code precedes each value."""

    def __init__(self, owner: str, origin: Point, m_per_mm: float) -> None:
        self.owner, self.origin, self.m_per_mm = owner, origin, m_per_mm

    def entity(self, shape: Shape, handle: str, layer: str) -> str:
        match shape:
            case Label():
                kind, own = "TEXT", self._text(shape)
            case Line():
                kind, own = "LWPOLYLINE", self._polyline(shape) + _extended(shape.data)
            case Circle():
                kind, own = "CIRCLE", self._circle(shape) + _extended(shape.data)
            case Solid():
                kind, own = "SOLID", self._solid(shape)
            case _:
                assert_never(shape)
        return (
            f"  0\n{kind}\n  5\n{handle}\n330\n{self.owner}\n100\nAcDbEntity\n  8\n{layer}\n{own}"
        )

    def _placed(self, point: Point) -> tuple[str, str]:
        x, y = point[0] + self.origin[0], point[1] + self.origin[1]
        return repr(round(x * self.m_per_mm, 4)), repr(round(y * self.m_per_mm, 4))

    def _polyline(self, line: Line) -> str:
        vertices = "".join(f" 10\n{x}\n 20\n{y}\n" for x, y in map(self._placed, line.points))
        return f"100\nAcDbPolyline\n 90\n{len(line.points)}\n 70\n0\n{vertices}"

    def _circle(self, circle: Circle) -> str:
        centre = _point(0, *self._placed(circle.at))
        return f"100\nAcDbCircle\n{centre} 40\n{circle.radius * self.m_per_mm}\n"

    def _solid(self, solid: Solid) -> str:
        """It has four corners, the last two crosswise. A triangle repeats its last."""
        corners = (self._placed(solid.points[index]) for index in (0, 1, -1, 2))
        return "100\nAcDbTrace\n" + "".join(_point(n, *at) for n, at in enumerate(corners))

    def _text(self, label: Label) -> str:
        at, angle = self._placed(label.at), round(float(label.angle), 4)
        rotation = f" 50\n{angle}\n" if angle else ""
        return (
            f"100\nAcDbText\n{_point(0, *at)} 40\n{label.height * self.m_per_mm}\n"
            f"  1\n{_literal(label.text)}\n{rotation}  7\n{STYLE}\n 41\n{NARROWED}\n"
            f"{_ALIGNMENTS[label.align]}{_point(1, *at)}100\nAcDbText\n"
        )


def _point(number: int, x: str, y: str) -> str:
    return f" 1{number}\n{x}\n 2{number}\n{y}\n 3{number}\n0.0\n"


def _extended(data: Mapping[str, Any] | None) -> str:
    if not data:
        return ""
    tags = [(1001, APPLICATION.upper()), *packed(data)]
    return "".join(f"{code}\n{value}\n" for code, value in tags)


def _literal(text: str) -> str:
    """So that nothing in a user's name is read as one of CAD's codes, or as the next group."""
    if "%%" in text or "%<" in text:
        text = text.replace("%", "%%%")
    text = text.replace("^", "^ ").replace("\\", "\N{REVERSE SOLIDUS OPERATOR}")
    return " ".join(text.splitlines())
