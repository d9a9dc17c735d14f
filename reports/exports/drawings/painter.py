"""Shapes on the pages of a PDF.

ReportLab keeps the file, its fonts and its pictures. The page's operators are written here, since
its own methods take most of the time of a town's sheets in formatting numbers and reading colours.
"""

from collections.abc import Iterable, Sequence
from functools import cache
from typing import assert_never

from reportlab import rl_config
from reportlab.lib.colors import HexColor
from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas

from hydraulics.site.coordinates import Point
from reports.exports.drawings.shapes import Circle, Label, Layer, Line, Shape, Solid, moved
from reports.exports.lettering import BODY_PER_CAPITAL, FACES, width_of

DASHES_MM = [3, 1.2]
# Four Bézier curves whose handles are this share of the radius make a circle.
_HANDLE = 0.5522847498

# Base 85 is for channels of seven bits. It is slow, and makes a file a quarter larger.
rl_config.useA85 = 0


def start_page(canvas: Canvas) -> None:
    """From here on, its lengths are in millimetres."""
    canvas.scale(mm, mm)
    canvas.setLineJoin(1)


def paint(canvas: Canvas, shapes: Iterable[Shape], origin: Point = (0, 0)) -> None:
    """Points are moved here, since a PDF's numbers have too few digits for UTM coordinates."""
    east, north = origin
    operators, layer = [], None
    for shape in shapes:
        if shape.layer is not layer:
            operators.append(_pen(layer := shape.layer))
        match shape:
            case Label(at=(x, y)):
                operators.append(_text(canvas, shape, (x + east, y + north)))
            case Line():
                operators.append(f"{_path(shape.points, origin)} S")
            case Solid():
                operators.append(f"{_path(shape.points, origin)} f*")
            case Circle(at=(x, y)):
                operators.append(f"q 1 1 1 rg {_circle(x + east, y + north, shape.radius)} B* Q")
            case _:
                assert_never(shape)
    canvas.addLiteral("\n".join(operators))


@cache
def _pen(layer: Layer) -> str:
    colour = " ".join(f"{share:.6f}" for share in HexColor(layer.colour).rgb())
    dashes = " ".join(map(str, DASHES_MM)) if layer.dashed else ""
    return f"{colour} RG {colour} rg {layer.width_mm} w [{dashes}] 0 d"


def _path(points: Sequence[Point], origin: Point) -> str:
    first, *rest = (f"{x + origin[0]:.4f} {y + origin[1]:.4f}" for x, y in points)
    return f"{first} m {' l '.join(rest)} l"


def _circle(x: float, y: float, radius: float) -> str:
    path, (dx, dy) = [f"{x + radius:.4f} {y:.4f} m"], (radius, 0.0)
    for _quarter in range(4):
        for along, across in ((1, _HANDLE), (_HANDLE, 1), (0, 1)):
            path.append(f"{x + along * dx - across * dy:.4f} {y + along * dy + across * dx:.4f}")
        path.append("c")
        dx, dy = -dy, dx
    return " ".join(path)


def _text(canvas: Canvas, label: Label, at: Point) -> str:
    if label.align != "left":
        width = width_of(label.text, label.height, bold=label.bold)
        at = moved(at, label.angle, -width / 2 if label.align == "center" else -width)
    turn = "1 0 0 1"
    if label.angle:
        cos, sin = moved((0, 0), label.angle, 1)
        turn = f"{cos:.6f} {sin:.6f} {-sin:.6f} {cos:.6f}"
    # A file holds only the letters that it uses, which ReportLab gathers in subsets of 256.
    face, file = FACES[label.bold], canvas._doc  # type: ignore[attr-defined]
    size = label.height * BODY_PER_CAPITAL
    runs = "".join(
        f"{face.getSubsetInternalName(subset, file)} {size:.4f} Tf <{codes.hex()}> Tj "
        for subset, codes in face.splitString(label.text, file)
    )
    return f"BT {turn} {at[0]:.4f} {at[1]:.4f} Tm {runs}ET"
