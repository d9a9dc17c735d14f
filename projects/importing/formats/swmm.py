"""The tree of circular gravity pipes within a SWMM model. A row is a line of the file."""

from collections.abc import Callable, Iterator

from hydraulics.core.text import Text, _
from projects.importing.formats.decoding import decode
from projects.importing.formats.files import File
from projects.importing.formats.swmm_model import NODE_BLOCKS, Conduit, Model
from projects.importing.reading import Reading, every
from projects.importing.tables import Cell, Row, Table

_OTHER_LINKS = {
    "PUMPS": _("pumps"),
    "WEIRS": _("weirs"),
    "ORIFICES": _("orifices"),
    "OUTLETS": _("flow regulators"),
}
_READ = {*NODE_BLOCKS, *_OTHER_LINKS, "CONDUITS", "XSECTIONS", "COORDINATES", "OPTIONS", "MAP"}
_SECTION_HEADERS = ["id", "from", "to", "length_m", "diameter_mm"]
_SECTION_HEADERS += ["invert_up_m", "invert_down_m", "manning_n"]
_NOTED = ["material", "sides", "head", "existing", "location", "stage"]
_NOTED += ["point_initial_lps", "point_final_lps"]


def read(file: File, reading: Reading) -> list[Table]:
    model = Model(decode(file, reading), file.name, reading)
    kept = _tree(model)
    for block, kind in _OTHER_LINKS.items():
        _leave_out(model, kind, [line.words[0] for line in model.lines(block)])
    for message in _assumptions(model, kept):
        reading.note(message, file.name)
    noted = [key for key in _NOTED if any(key in conduit.line.notes for conduit in kept)]
    # Levels that took no arithmetic keep every digit.
    places = 15 if model.offsets_are_levels and model.scale == 1 else 4
    sections = [
        Row(c.line.number, [*_cells(c, places), *(c.line.notes.get(key, "") for key in noted)])
        for c in kept
    ]
    return [
        Table(file.name, f"{file.name} [CONDUITS]", [*_SECTION_HEADERS, *noted], sections),
        Table(
            file.name, f"{file.name} [NODES]", ["id", "ground_m", "x_m", "y_m"], _manholes(model)
        ),
    ]


def _leave_out(model: Model, kind: Text, names: list[str]) -> None:
    if names:
        message = _(
            "Left out, as {kind} ({count}): {names}.",
            kind=kind,
            count=len(names),
            names=every(names),
        )
        model.reading.note(message, model.place)


def _tree(model: Model) -> list[Conduit]:
    conduits = model.conduits

    def drop(kind: Text, unfit: Callable[[Conduit], bool]) -> list[Conduit]:
        _leave_out(model, kind, [c.line.words[0] for c in conduits if unfit(c)])
        return [conduit for conduit in conduits if not unfit(conduit)]

    conduits = drop(_("force mains"), lambda c: c.shape == "FORCE_MAIN")
    conduits = drop(_("conduits that are not circular"), lambda c: c.shape != "CIRCULAR")
    conduits = drop(_("conduits of no length"), lambda c: c.length_m <= 0 or c.start is c.end)
    outlets: dict[str, Conduit] = {}
    # The lowest outlet is the one that takes the dry-weather flow.
    for conduit in sorted(conduits, key=lambda c: (round(c.invert_up_m, 3), -c.height_m)):
        outlets.setdefault(conduit.start.line.key, conduit)
    conduits = drop(
        _("further outlets of a node, which keeps its lowest"),
        lambda c: outlets[c.start.line.key] is not c,
    )
    closing = set(_loop_closers(outlets))
    return drop(_("conduits that close a loop"), closing.__contains__)


def _loop_closers(outlets: dict[str, Conduit]) -> Iterator[Conduit]:
    """In each loop, the conduit that leaves its lowest node."""
    seen: set[str] = set()
    for node in outlets:
        path = []
        while node in outlets and node not in seen:
            seen.add(node)
            path.append(node)
            node = outlets[node].end.line.key
        if node in path:
            yield min(
                (outlets[n] for n in path[path.index(node) :]), key=lambda c: c.start.invert_m
            )


def _assumptions(model: Model, kept: list[Conduit]) -> Iterator[Text]:
    yield _("The ground at a node is its Elevation plus its MaxDepth.")
    used = {node.line.key: node for conduit in kept for node in (conduit.start, conduit.end)}
    lines = [node.line for node in used.values() if node.depth_m <= 0]
    if bare := [line.words[0] for line in lines if "ground_m" not in line.notes]:
        yield _(
            "Outfalls and nodes without MaxDepth have no ground. The crown of their highest "
            "conduit stands for it, so type their true ground: {names}.",
            names=every(bare),
        )
    for block in ("STORAGE", "DIVIDERS"):
        if names := [line.words[0] for line in model.lines(block) if line.key in used]:
            yield _(
                "These [{block}] become plain manholes: {names}.", block=block, names=every(names)
            )
    if several := [conduit.line.words[0] for conduit in kept if conduit.barrels > 1]:
        yield _("Only one of the barrels is kept in {sections}.", sections=every(several))
    if unread := [f"[{b}]" for b, lines in model.blocks.items() if lines and b not in _READ]:
        yield _(
            "The model's inflows are not imported, and these parts are not read: {parts}.",
            parts=" ".join(unread),
        )


def _cells(conduit: Conduit, places: int) -> list[Cell]:
    notes, bore_mm = conduit.line.notes, round(float(conduit.height_m) * 1000, 4)
    return [
        *(each.line.name for each in (conduit, conduit.start, conduit.end)),
        round(float(conduit.length_m), places),
        # A nominal size holds only while its bore has not been changed in SWMM.
        notes.get("diameter_mm", bore_mm) if notes.get("bore_mm") == bore_mm else bore_mm,
        round(float(conduit.invert_up_m), places),
        round(float(conduit.invert_down_m), places),
        round(float(conduit.manning_n), 6),
    ]


def _manholes(model: Model) -> list[Row]:
    crowns = {key: node.invert_m for key, node in model.nodes.items()}
    for conduit in model.conduits:
        for node, invert in (
            (conduit.start, conduit.invert_up_m),
            (conduit.end, conduit.invert_down_m),
        ):
            crowns[node.line.key] = max(crowns[node.line.key], invert + conduit.height_m)
    # A manhole that Soleira exported may be several nodes.
    rows: dict[str, Row] = {}
    for key, node in model.nodes.items():
        line = node.line
        ground: Cell = line.notes.get("ground_m", round(float(crowns[key]), 4))
        if node.depth_m > 0:
            ground = round(float(node.invert_m + node.depth_m), 4)
        place: list[Cell] = [*map(float, node.point)] if node.point else ["", ""]
        rows.setdefault(line.name, Row(line.number, [line.name, ground, *place]))
    return list(rows.values())
