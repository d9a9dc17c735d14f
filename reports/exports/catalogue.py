"""Which files a unit can be exported as. The command, the app and the ZIP all read this list."""

from dataclasses import dataclass

from django.utils import translation
from django.utils.module_loading import import_string

from hydraulics import Fault, InputError
from hydraulics.core.text import Text, _
from hydraulics.project.kinds import KINDS, NETWORK_MODELS
from reports.units import UnitReport

# Hundreds of sheets. More would take gigabytes of memory.
MAX_DRAWN = 10_000
_EVERY, _NETWORKS = tuple(KINDS), tuple(NETWORK_MODELS)
MEDIA_TYPES = {
    ".csv": "text/csv; charset=utf-8",
    ".docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
    ".dxf": "image/vnd.dxf",
    ".geojson": "application/geo+json",
    ".inp": "text/plain; charset=utf-8",
    ".pdf": "application/pdf",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ".zip": "application/zip",
}


@dataclass(frozen=True)
class Export:
    """`writer` is imported on use, since its library may be slow to load.

    That of a stamped export also takes `draft`, and prints it.
    """

    subject: str
    suffix: str
    kinds: tuple[str, ...]
    writer: str
    is_stamped: bool = False

    @property
    def key(self) -> str:
        return f"{self.subject}{self.suffix}"

    @property
    def format(self) -> str:
        return "GeoJSON" if self.suffix == ".geojson" else self.suffix[1:].upper()

    @property
    def title(self) -> Text:
        return SUBJECTS[self.subject][0]

    def content(self, report: UnitReport, *, draft: bool = True) -> bytes:
        """In the project's language. Raises `InputError` if the unit lacks what this file needs."""
        if self.subject in ("drawings", SETTING_OUT) and len(report.unit.sections) > MAX_DRAWN:
            message = _(
                "Drawings and setting-out notes take at most {limit} sections. Split the network "
                "into several units.",
                limit=MAX_DRAWN,
            )
            raise InputError([Fault(("sections",), message, report.id)])
        write = import_string(f"reports.exports.{self.writer}")
        with translation.override(report.system.language):
            content: bytes = write(report, draft=draft) if self.is_stamped else write(report)
        return content


SETTING_OUT = "setting-out"
SUBJECTS = {
    "tables": (_("Tables"), _("The results, criteria and checks, with numbers as numbers.")),
    "drawings": (_("Plan and profiles"), _("For CAD, on named layers, or as A1 sheets to scale.")),
    SETTING_OUT: (_("Setting-out notes"), _("The levels at each stake of each section.")),
    "map": (
        _("Map"),
        _("Sections and manholes with their results, for QGIS. It needs every X and Y."),
    ),
    "swmm": (_("SWMM model"), _("The network with its final flows.")),
    "epanet": (_("EPANET model"), _("The well, the pumps and the force main.")),
}
EXPORTS = (
    Export("tables", ".xlsx", _EVERY, "unit_tables.unit_xlsx"),
    Export("tables", ".csv", _EVERY, "unit_tables.unit_csv"),
    Export("drawings", ".dxf", _NETWORKS, "drawings.dxf.dxf_bytes"),
    Export("drawings", ".pdf", _NETWORKS, "drawings.pdf.sheets_bytes", is_stamped=True),
    Export(SETTING_OUT, ".pdf", _NETWORKS, "setting_out_pdf.setting_out_bytes", is_stamped=True),
    Export(SETTING_OUT, ".xlsx", _NETWORKS, "setting_out.setting_out_xlsx"),
    Export(SETTING_OUT, ".csv", _NETWORKS, "setting_out.setting_out_csv"),
    Export("map", ".geojson", _NETWORKS, "geojson.geojson_bytes"),
    # SWMM has neither the formulas nor the steps of a small-bore network.
    Export("swmm", ".inp", ("network",), "swmm.swmm_bytes"),
    Export("epanet", ".inp", ("pump_station",), "epanet.epanet_bytes"),
)


def exports_of(kind: str) -> list[Export]:
    return [export for export in EXPORTS if kind in export.kinds]


def caution(export: Export, coordinate_system: str | None) -> Text | None:
    """What whoever takes this file should be told."""
    if export.subject != "map" or coordinate_system:
        return None
    return _(
        "The project names no coordinate system, so the GeoJSON keeps the manholes' own X and Y, "
        "and a GIS will not know where they are. Choose the system in the project's data."
    )
