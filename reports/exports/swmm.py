"""A gravity network as an EPA SWMM 5 model, with its final flows."""

import json
import re
import unicodedata
from collections.abc import Iterable
from datetime import datetime, timedelta
from itertools import count

from hydraulics.core.text import _
from hydraulics.units.network import Section
from hydraulics.units.sewers.tree import Tree
from reports.exports.epa import InputFile
from reports.exports.marks import SWMM_NOTE
from reports.exports.network_data import Fields, section_fields
from reports.units.network import Report

# Steady routing lets no more through than the full pipe's flow, which comes at this depth.
FULL_FLOW_DEPTH_RATIO = 0.8
# A dynamic run lasts long enough for water this slow to cross the network.
SETTLING_MPS = 0.1

_START = datetime(2020, 1, 1)
_UNSAFE = re.compile(r"[^A-Za-z0-9_.+()/#:-]+")
_LONGEST_NAME = 40
_NOTED = ("sides", "head", "point_initial_lps", "point_final_lps", "existing", "location", "stage")
_COLUMNS = {
    "JUNCTIONS": "Name Elevation MaxDepth InitDepth SurDepth Aponded",
    "OUTFALLS": "Name Elevation Type",
    "CONDUITS": "Name From To Length Roughness InOffset OutOffset InitFlow",
    "XSECTIONS": "Link Shape Geom1 Geom2 Geom3 Geom4 Barrels",
    "DWF": "Node Constituent Baseline",
}


def swmm_bytes(report: Report) -> bytes:
    return _Model(report).content()


class _Names:
    """SWMM parts words at spaces, ends a line at a semicolon, and does not tell case apart."""

    def __init__(self, wanted: Iterable[str]) -> None:
        # A name that is fit as it stands is kept for its owner.
        self._owners = {name.upper(): name for name in wanted if _plain(name) == name}
        self._taken: set[str] = set()
        self._copies: dict[str, count[int]] = {}

    def claim(self, name: str) -> str:
        given = plain = _plain(name)
        while given.upper() in self._taken or self._owners.get(given.upper(), name) != name:
            given = f"{plain}~{next(self._copies.setdefault(plain.upper(), count(2)))}"
        self._taken.add(given.upper())
        return given


def _plain(name: str) -> str:
    bare = "".join(c for c in unicodedata.normalize("NFKD", name) if not unicodedata.combining(c))
    return _UNSAFE.sub("_", bare)[:_LONGEST_NAME] or "_"


class _Model(InputFile):
    """Each section starts at a junction of its own, and each last one ends at its own outfall.

    So a dry head takes nothing from its manhole, and no outfall has two conduits.
    """

    def __init__(self, report: Report) -> None:
        super().__init__(
            report.system.title, report.title, _("Final flows, without the least design flow")
        )
        self.report, self.sections = report, report.unit.sections
        self.tree, self.laid = Tree(self.sections), list(report.results.sections.values())
        self.manholes = {manhole.id: manhole for manhole in report.unit.manholes}
        self._options()
        for block, names in _COLUMNS.items():
            self.columns(block, names)
        self.add("REPORT", "NODES", "ALL")
        self.add("REPORT", "LINKS", "ALL")
        self.add("MAP", "UNITS", "METERS")
        nodes, links = _Names(self.manholes), _Names(report.sections)
        indices = range(len(self.sections))
        # Dry heads come last, and so leave the manhole's name to the node that drains it.
        starts = {i: self._junction(i, nodes) for i in indices if not self.sections[i].head}
        outfalls = {i: self._outfall(i, nodes) for i in self.tree.last}
        starts |= {i: self._junction(i, nodes) for i in indices if self.sections[i].head}
        for index, following in enumerate(self.tree.next):
            end = outfalls[index] if following is None else starts[following]
            self._conduit(index, links.claim(self.sections[index].id), starts[index], end)

    def _options(self) -> None:
        """Soleira's flow is uniform, as in steady routing. That cannot take a pipe that fills."""
        is_uniform = all(
            pipe.depth_ratio_final is not None and pipe.depth_ratio_final <= FULL_FLOW_DEPTH_RATIO
            for pipe in self.laid
        )
        longest_m = sum(self.laid[index].length_m for index in self.tree.collectors[0])
        hours = 1 if is_uniform else 2 + round(longest_m / SETTLING_MPS / 3600)
        end = _START + timedelta(hours=hours)
        options: dict[str, float | str] = {
            "FLOW_UNITS": "LPS",
            "FLOW_ROUTING": "STEADY" if is_uniform else "DYNWAVE",
            "LINK_OFFSETS": "ELEVATION",
            "START_DATE": f"{_START:%m/%d/%Y}",
            "START_TIME": f"{_START:%T}",
            "END_DATE": f"{end:%m/%d/%Y}",
            "END_TIME": f"{end:%T}",
            "REPORT_STEP": "00:15:00",
            "ROUTING_STEP": 900 if is_uniform else 2,
            "VARIABLE_STEP": 0 if is_uniform else 0.75,
        }
        for option in options.items():
            self.add("OPTIONS", *option)

    def _junction(self, index: int, names: _Names) -> str:
        pipe, arriving = self.laid[index], [self.laid[i] for i in self.tree.arriving[index]]
        invert_m = min([pipe.invert_up_m, *(before.invert_down_m for before in arriving)])
        depth_m = max(0, pipe.ground_up_m - invert_m)
        name = self._node("JUNCTIONS", self.sections[index].start, names, has_depth=depth_m > 0)
        self.add("JUNCTIONS", name, invert_m, round(depth_m, 6), 0, 0, 0)
        own_lps = pipe.flow_final_lps - sum(before.flow_final_lps for before in arriving)
        self.add("DWF", name, "FLOW", max(0, round(own_lps, 9)))
        return name

    def _outfall(self, index: int, names: _Names) -> str:
        name = self._node("OUTFALLS", self.sections[index].end, names, has_depth=False)
        self.add("OUTFALLS", name, self.laid[index].invert_down_m, "NORMAL")
        return name

    def _node(self, block: str, manhole_id: str, names: _Names, *, has_depth: bool) -> str:
        manhole, name = self.manholes[manhole_id], names.claim(manhole_id)
        self._note(block, {"id": manhole_id} if name != manhole_id else {})
        self._note(block, {} if has_depth else {"ground_m": manhole.ground_m})
        if manhole.x_m is not None and manhole.y_m is not None:
            self.add("COORDINATES", name, manhole.x_m, manhole.y_m)
        return name

    def _conduit(self, index: int, name: str, start: str, end: str) -> None:
        section, pipe = self.sections[index], self.laid[index]
        fields = section_fields(self.report, section.id)
        notes = {k: fields[k] for k in _NOTED if fields[k] != Section.model_fields[k].default}
        notes |= {"id": section.id} if name != section.id else {}
        notes |= {"material": pipe.material} if pipe.material else {}
        if pipe.diameter_mm != pipe.bore_mm:
            notes |= {"diameter_mm": pipe.diameter_mm, "bore_mm": pipe.bore_mm}
        self._note("CONDUITS", notes)
        levels = (pipe.invert_up_m, pipe.invert_down_m)
        self.add("CONDUITS", name, start, end, pipe.length_m, pipe.manning_n, *levels, 0)
        self.add("XSECTIONS", name, "CIRCULAR", pipe.bore_mm / 1000, 0, 0, 0, 1)

    def _note(self, block: str, fields: Fields) -> None:
        for key, value in fields.items():
            self.comment(block, f"{SWMM_NOTE} {key} {json.dumps(value, ensure_ascii=False)}")
