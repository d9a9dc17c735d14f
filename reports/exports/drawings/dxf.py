"""The plan and the profiles as a DXF in metres. The plan lies at its own coordinates."""

from collections.abc import Iterable, Iterator
from io import StringIO
from math import ceil, sqrt

from ezdxf import units, zoom
from ezdxf.filemanagement import new

from hydraulics.core.text import Listing, _
from hydraulics.site.coordinates import Point
from reports.exports.drawings import shapes
from reports.exports.drawings.entities import FONT, STYLE, Entities
from reports.exports.drawings.margin import plan_notes
from reports.exports.drawings.paper import OVERLAP_MM, VIEW_MM
from reports.exports.drawings.plan import Plan, draw_plan
from reports.exports.drawings.profiles import profile_pages
from reports.exports.drawings.shapes import TEXT_MM, Label, Layer, Shape
from reports.exports.marks import APPLICATION
from reports.language.wording import say
from reports.units.sewers.report import AnySewersReport

_DASHED = "DASHED"
_START_OF_ENTITIES = "  0\nSECTION\n  2\nENTITIES\n"


def dxf_bytes(report: AnySewersReport) -> bytes:
    plan = draw_plan(report)
    left, bottom, right, top = shapes.bounds([p for s in plan.shapes for p in shapes.points_of(s)])
    drawing = _Drawing(1 / plan.mm_per_m)
    drawing.add(plan.shapes, (0, 0))
    drawing.add(_heading(report, plan), (left, top + 35))
    pages = profile_pages(report, plan.scale)
    across = ceil(sqrt(len(pages)))
    for number, page in enumerate(pages):
        row, column = divmod(number, across)
        x, y = right + 2 * OVERLAP_MM + column * VIEW_MM[0], top - (row + 1) * VIEW_MM[1]
        for origin, own in page:
            drawing.add(own, (x + origin[0], y + origin[1]))
    return drawing.content((left - OVERLAP_MM, bottom - OVERLAP_MM), (right + OVERLAP_MM, top + 60))


def _heading(report: AnySewersReport, plan: Plan) -> Iterator[Shape]:
    title = say(Listing((report.system.title, report.title), " – "))
    yield Label(shapes.NOTES, (0, 0), " ".join(title.split()), shapes.TITLE_MM)
    lettering = _("Lettered for plotting at 1:{scale}.", scale=str(plan.scale))
    for row, note in enumerate([lettering, *plan_notes(report, plan)], start=1):
        yield Label(shapes.NOTES, (0, -2 - row * TEXT_MM * 2), say(note), TEXT_MM)


class _Drawing:
    def __init__(self, m_per_mm: float) -> None:
        self.m_per_mm, self.document = m_per_mm, new("R2010", units=units.M)
        self.space = self.document.modelspace()
        self.layers: dict[Layer, str] = {}
        self.entities: list[str] = []
        self.document.appids.add(APPLICATION.upper())
        self.document.styles.add(STYLE, font=FONT)
        self.document.linetypes.add(_DASHED, [length * m_per_mm for length in (4.2, 3, -1.2)])
        self.document.header["$LWDISPLAY"] = 1

    def add(self, own: Iterable[Shape], origin: Point) -> None:
        writer = Entities(self.space.layout_key, origin, self.m_per_mm)
        for shape in own:
            layer = self._name_of(shape.layer)
            self.entities.append(writer.entity(shape, self.document.entitydb.next_handle(), layer))

    def _name_of(self, layer: Layer) -> str:
        if layer not in self.layers:
            name, weight = say(layer.name), round(layer.width_mm * 100)
            linetype = _DASHED if layer.dashed else "Continuous"
            self.document.layers.add(name, color=layer.index, linetype=linetype, lineweight=weight)
            self.layers[layer] = name
        return self.layers[layer]

    def content(self, *window: Point) -> bytes:
        """It opens on the window between these two corners."""
        first, second = ((x * self.m_per_mm, y * self.m_per_mm) for x, y in window)
        zoom.window(self.space, first, second)
        stream = StringIO()
        self.document.write(stream)
        before, start, after = stream.getvalue().partition(_START_OF_ENTITIES)
        return self.document.encode("".join([before, start, *self.entities, after]))
