"""Recognise a header, as QEsg, RedBasica or a person writes it, in Portuguese or English.

A header with any word that is not known here is not recognised: "Water level upstream" must not
pass for the upstream manhole.
"""

import re
from functools import cache, lru_cache
from typing import NamedTuple

from django.conf import settings
from django.utils import translation

from projects.importing.meanings import MEANINGS
from projects.text.folding import fold
from reports.language.wording import say


class Recognised(NamedTuple):
    """Of two columns with one meaning, that of the lower `rank` is the surer."""

    meaning: str
    rank: int


# The column names of other programs, without their punctuation.
_CODES = {
    "id": "dcid idtrmn",
    "collector": "idcol",
    "from": "pvm nodoi",
    "to": "pvj nodof",
    "ground_up_m": "ctm cotai",
    "ground_down_m": "ctj cotaf",
    "invert_up_m": "ccm cfm",
    "invert_down_m": "ccj cfj",
    "depth_up_m": "hcolp1 prfm profmo",
    "depth_down_m": "hcolp2 prfj",
    "material": "matcol",
    "location": "auxpos",
    "point_initial_lps": "qconir",
    "flow_initial_lps": "qti",
    "flow_final_lps": "qtf",
    "households_initial": "qeip",
    "households_final": "qefp",
    "x_up_m": "xi x1",
    "y_up_m": "yi y1",
    "x_down_m": "xf x2",
    "y_down_m": "yf y2",
    "cover_up_m": "htapp1",
    "cover_down_m": "htapp2",
    "floored_initial_lps": "qi",
    "floored_final_lps": "qf",
    "depth_ratio_initial": "yreli ydi yid",
    "depth_ratio_final": "yrelf ydf yfd",
    "flow_depth_initial_m": "yni",
    "flow_depth_final_m": "ynf",
    "velocity_initial_mps": "vi",
    "velocity_final_mps": "vf",
    "critical_velocity_mps": "vc vcr vcrit",
    "tractive_pa": "trativai σi τi",
    "tractive_final_pa": "trativaf σf τf",
    "water_up_m": "nam",
    "water_down_m": "naj",
}
_SYNONYMS = {
    "up": "montante mont mon upstream us from inicial inicio ini init in initial start origem "
    "inlet",
    "down": "jusante jus downstream ds to final fim fin fi end destino outlet",
    "section": "trecho trechos reach segment segmento link conduit",
    "pipe": "tubo tubulacao sewer",
    "collector": "coletor colector",
    "manhole": "pv pvs poco node nodo no mh junction",
    "name": "nome id identificador identificacao codigo cod numero num number label",
    "length": "extensao ext comprimento comp compr len",
    "level": "cota cotas elevation elev elevacao nivel levels",
    "ground": "terreno terr ct tn tampa tampao rim surface",
    "invert": "cc cf fundo soleira geratriz inv",
    "depth": "profundidade prof",
    "diameter": "diametro diam dia dn ø",
    "slope": "declividade decliv decl declive inclinacao gradient",
    "manning": "mannings rugosidade roughness",
    "material": "mat",
    "sides": "lados lado",
    "contributing": "contr contribuintes contribuicao",
    "dry": "seca",
    "head": "ponta",
    "existing": "existente",
    "stage": "etapa fase phase",
    "remarks": "obs observacao observacoes notes note comments",
    "flow": "vazao q",
    "point": "pontual concentrada conc con",
    "design": "projeto acumulada accumulated",
    "x": "east easting este leste longitude lon long lng",
    "y": "north northing norte latitude lat",
    "coordinate": "coordenada coordenadas coord coordinates utm",
    "velocity": "velocidade veloc vel v",
    "critical": "critica crit cri",
    "tractive": "trativa trat tensao arraste stress shear tension σ τ sigma tau",
    "ratio": "lamina lam yd relativa relative",
    "water": "na agua dagua wl liquida",
    "cover": "recobrimento recob cobrimento",
    "calculation": "calculo calc",
}
_WORDS = {word: key for key, words in _SYNONYMS.items() for word in words.split()}
_FILLERS = frozenset(
    {"de", "do", "da", "of", "the", "at", "s", "visita", "natural", "inferior", "nominal"}
    | {"a", "coeficiente", "coef", "coefficient"}
)
_AT_EITHER_END = {
    "ground_{}_m": "ground, ground level, ground level manhole",
    "invert_{}_m": "invert, invert level, level collector, level pipe, invert level collector, "
    "invert level pipe, invert pipe",
    "depth_{}_m": "depth, depth collector, depth pipe, depth invert, depth manhole",
    "x_{}_m": "x, x coordinate",
    "y_{}_m": "y, y coordinate",
    "cover_{}_m": "cover",
    "water_{}_m": "water, water level, water level ratio",
}
_RATIO = "ratio, depth ratio, water ratio"
_AT_EITHER_STAGE = {
    "floored_{}_lps": "calculation flow",
    "depth_ratio_{}": _RATIO,
    "velocity_{}_mps": "velocity",
}
# From the surest phrase to the least sure. The order of words does not count.
_PHRASES = {
    "id": "section, section name, section manhole, pipe name, manhole name, manhole, pipe, name",
    "collector": "collector, collector name",
    "from": "manhole up, manhole name up, up, section up, de",
    "to": "manhole down, manhole name down, down, section down, para",
    "length_m": "length, length section, length pipe, length collector, l",
    "diameter_mm": "diameter, diameter pipe, diameter collector, d",
    "slope": "slope, slope pipe, slope collector, slope section, s, i",
    "material": "material, material pipe",
    "manning_n": "manning, manning n, n",
    "sides": "sides, sides contributing",
    "head": "dry head, head",
    "existing": "existing",
    "location": "location, laid under, localizacao, posicao",
    "stage": "stage",
    "remarks": "remarks",
    "point_initial_lps": "point flow up, point up, point contributing up",
    "point_final_lps": "point flow down, point down, point contributing down",
    "flow_initial_lps": "flow up, design flow up",
    "flow_final_lps": "flow down, design flow down, design flow",
    "critical_velocity_mps": "critical velocity, critical velocity down, critical",
    "tractive_pa": "tractive up, tractive",
    "tractive_final_pa": "tractive down",
    "ground_m": "ground, ground level, level, z",
    "invert_m": "invert, invert level",
    "depth_m": "depth",
    "x_m": "x, x coordinate, e coordinate, e",
    "y_m": "y, y coordinate, n coordinate",
} | {
    key.format(end): ", ".join(f"{phrase} {end}" for phrase in phrases.split(", "))
    for key, phrases in _AT_EITHER_END.items()
    for end in ("up", "down")
}
_PHRASES |= {
    key.format(stage): ", ".join(f"{phrase} {end}" for phrase in phrases.split(", "))
    for key, phrases in _AT_EITHER_STAGE.items()
    for stage, end in (("initial", "up"), ("final", "down"))
}
# A sheet with one velocity or one depth gives that of the final flow.
_PHRASES["velocity_final_mps"] += ", velocity"
_PHRASES["depth_ratio_final"] += f", {_RATIO}"
_BY_WORDS = {
    frozenset(phrase.split()): Recognised(meaning, rank)
    for meaning, phrases in _PHRASES.items()
    for rank, phrase in enumerate(phrases.split(", "), start=1)
}
_BY_CODE = {code: Recognised(key, 0) for key, codes in _CODES.items() for code in codes.split()}

_UNITS = {
    "m": "m metro metros metre metres meter meters",
    "mm": "mm",
    "cm": "cm",
    "km": "km",
    "ft": "ft feet",
    "in": "pol inch inches",
    "m/m": "m/m",
    "%": "% m/100m cm/m pct percent",
    "m/km": "m/km ‰ mm/m",
    "l/s": "l/s lps ls",
    "m3/s": "m3/s",
    "m3/h": "m3/h",
    "m/s": "m/s mps",
    "pa": "pa n/m2",
    "kgf/m2": "kgf/m2",
}
_UNIT_NAMES = {name: unit for unit, names in _UNITS.items() for name in names.split()}
_TOKEN = re.compile(r"\b(?:m/100m|[cm]?m/k?m|m3/[sh]|[lm]/s|(?:n|kgf)/m2)\b|[%‰]|[^\W_]+")
# Symbols that their punctuation would split into other words.
_SYMBOLS = (
    (re.compile(r"\b[yh] ?/ ?d[o0]?\b"), " yd "),
    (re.compile(r"\bn\.a\b|\bd['’´` ]agua"), " agua "),
)
_UPSTREAM, _DOWNSTREAM = {"montante", "mont", "upstream"}, {"jusante", "jus", "downstream"}
_CAMEL_HUMP = re.compile(r"(?<=[a-z]{2})(?=[A-Z])|(?<=[A-Z]{2})(?=[A-Z][a-z]{2})")


def _tokens(header: str) -> list[str]:
    # "Nº" would fold to "no", which is a node, and "N°" to "n", which is Manning's.
    header = re.sub(r"\b[Nn]\.?[º°]", "numero ", _CAMEL_HUMP.sub(" ", header[:200]))
    header = re.sub(r"[(\[]in\.?[)\]]", " inch", fold(header))
    for symbol, word in _SYMBOLS:
        header = symbol.sub(word, header)
    return _TOKEN.findall(header.replace("_", " "))


def unit_in(text: str) -> str | None:
    return next((_UNIT_NAMES[t] for t in reversed(_tokens(text)) if t in _UNIT_NAMES), None)


def _words(tokens: list[str]) -> frozenset[str]:
    words = [token for token in tokens if token not in _UNIT_NAMES]
    return frozenset([_WORDS.get(w, w) for w in words if w not in _FILLERS] or words)


def needs_the_cell_above(header: str) -> bool:
    """Whether it only says which end or which unit, as the lower row of a header does."""
    return _words(_tokens(header)) <= {"up", "down", "critical"}


@cache
def _own_labels() -> dict[frozenset[str], Recognised]:
    labels = {}
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            for key, meaning in MEANINGS.items():
                for name in (say(meaning.label), key):
                    labels[_words(_tokens(name))] = Recognised(key, 1)
    return labels


@lru_cache(maxsize=4096)
def recognise(header: str) -> Recognised | None:
    tokens = _tokens(re.sub(r" #\d+$", "", header))
    if "flow" in _words(tokens):
        # A section's flow is that at its downstream end, and the ends are not the stages.
        if _UPSTREAM.intersection(tokens):
            return None
        if "up" in _words(tokens):
            tokens = [token for token in tokens if token not in _DOWNSTREAM]
    found = _by_tokens(tokens)
    if found and found.meaning.startswith("depth_ratio") and unit_in(header) in ("m", "cm", "mm"):
        # "Lâmina" is y/D, or the depth itself.
        return found._replace(meaning=found.meaning.replace("depth_ratio", "flow_depth") + "_m")
    return found


def _by_tokens(tokens: list[str]) -> Recognised | None:
    bare = [token for token in tokens if token not in _UNIT_NAMES]
    words = _words(tokens)
    return (
        _BY_CODE.get("".join(tokens))
        or _BY_CODE.get("".join(bare))
        or _BY_WORDS.get(words)
        or _own_labels().get(words)
    )
