"""A section's words: its flags, where it is laid, its stage and its material."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any

from hydraulics.core.text import Text, _
from hydraulics.physics.materials import MATERIALS
from projects.importing.choices import SECTION_MODELS
from projects.importing.reading import Reading, every, some
from projects.importing.records import Record
from projects.text.folding import fold

_YES = ("s", "sim", "y", "yes", "true", "t", "v", "verdadeiro", "x", "1", "✓")
_NO = ("n", "nao", "no", "false", "f", "falso", "0")
_FLAGS = dict.fromkeys(_YES, True) | dict.fromkeys(_NO, False)
_STREET = ("street", "road", "rua", "via", "leito", "pista", "0")
_PAVEMENT = ("pavement", "sidewalk", "passeio", "calcada", "1")
_LOT = ("lot", "lote", "quintal", "fundo de lote", "divisa")
_REGIMES = {
    word: regime
    for regime, words in {
        "level": ("level pipe", "plano"),
        "sloped": ("em declive", "declive"),
        "steep": ("ingreme",),
        "pressure": ("under pressure", "sob pressao", "pressao"),
    }.items()
    for word in (regime, *words)
}
_WORDS: dict[str, tuple[Mapping[str, object], Text]] = {
    "head": (_FLAGS, _("yes or no")),
    "flushed": (_FLAGS, _("yes or no")),
    "break_box": (_FLAGS, _("yes or no")),
    "regime": (_REGIMES, _("level, sloped, steep or under pressure")),
    "existing": (_FLAGS | {"existente": True, "existing": True}, _("yes or no")),
    "location": (
        dict.fromkeys(_STREET, "street")
        | dict.fromkeys(_PAVEMENT, "pavement")
        | dict.fromkeys(_LOT, "lot"),
        _("street, pavement or lot"),
    ),
}
_MATERIALS = {
    "pvc": re.compile(r"pvc|vinil"),
    "concrete": re.compile(r"\bconcret|^(ca|conc\.?)$"),
    "ceramic": re.compile(r"ceramic|clay|barro|^(mbv|vcp|manilha)$"),
    "ductile_iron": re.compile(r"ferro|iron|^(fofo|ffd?|fd|dip?)$"),
}
# Not "joins an existing manhole".
_EXISTING = re.compile(r"\bexis\b|^(rede |trecho )?exist(ente|ing|\.)?$")

_folded = lru_cache(maxsize=1024)(fold)


def settle_words(sections: Sequence[Record], reading: Reading) -> None:
    marked, can_exist = [], "existing" in SECTION_MODELS[reading.choices.kind].model_fields
    for section in sections:
        values = section.values
        for key, (words, expected) in _WORDS.items():
            if key not in values:
                continue
            if (word := _folded(values[key])) in words:
                values[key] = words[word]
            else:
                message = _("“{given}” is not {words}.", given=values[key][:40], words=expected)
                section.refuse(key, message, reading)
        _whole_numbers(values)
        remark = _folded(values.get("remarks", "")) if can_exist else ""
        if values.get("stage") == 0 or _EXISTING.search(remark):
            values["existing"] = True
            marked.append(section.name)
        if values.get("stage") == 0:
            del values["stage"]
    if marked:
        message = _(
            "Taken as existing, for their stage 0 or their remark: {sections}.",
            sections=some(marked),
        )
        reading.note(message)


def _whole_numbers(values: dict[str, Any]) -> None:
    for key in ("sides", "stage"):
        if key in values and values[key] % 1 == 0:
            values[key] = int(values[key])


def material_named(name: str) -> str | None:
    return next((key for key, words in _MATERIALS.items() if words.search(_folded(name))), None)


def settle_materials(sections: Sequence[Record], reading: Reading) -> None:
    unknown, off_catalogue, nominal = {}, [], []
    for section in sections:
        values = section.values
        if (name := values.pop("material", None)) is None:
            continue
        if (key := material_named(name)) is None:
            unknown[name] = True
        elif "diameter_mm" in values and not MATERIALS[key].size(values["diameter_mm"]):
            values.setdefault("manning_n", MATERIALS[key].manning_n)
            off_catalogue.append(section.name)
        else:
            values["material"] = key
            nominal += [section.name] if MATERIALS[key].sizes and "diameter_mm" in values else []
    if unknown:
        message = _(
            "Left out, as materials that the catalogue lacks: {names}.", names=every(unknown)
        )
        reading.note(message)
    if off_catalogue:
        message = _(
            "The catalogue lacks the size of {sections} in their material. The diameter is taken "
            "as the bore, and the material only gives n where the file does not.",
            sections=some(off_catalogue),
        )
        reading.note(message)
    if nominal:
        message = _(
            "The diameter is a nominal size, whose true bore the catalogue gives, in {sections}.",
            sections=some(nominal),
        )
        reading.note(message)


def stages_needed(sections: Sequence[Record], reading: Reading) -> int:
    stages = {s: n for s in sections if isinstance(n := s.values.get("stage", 1), int)}
    needed, at_hand = max(stages.values(), default=1), reading.choices.stages or 1
    if needed > at_hand:
        message = _(
            "The project needs at least {count} stages, for {sections}.",
            count=needed,
            sections=some(section.name for section, stage in stages.items() if stage > at_hand),
        )
        reading.note(message)
    return needed
