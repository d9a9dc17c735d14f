"""Keep a search's result, and tell later whether it is still that of the network."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from hashlib import sha256

from pydantic_core import to_json

from hydraulics.core.fields import Model
from hydraulics.units.network.catalogue import pipes_by_section
from hydraulics.units.network.costing import Rates
from hydraulics.units.network.design_basis import Study
from hydraulics.units.network.found import Found, FoundSection
from hydraulics.units.network.layout import Choice

_BEARS_ON_THE_SEARCH = {"material", "bores", "criteria", "obstacles", "sections"}
FLOW_DECIMALS = 7


def keep(study: Study, choices: Iterable[Choice], resolution_m: float) -> Found:
    choices = list(choices)
    rows = zip(study.network.sections, _sites(study), choices, strict=True)
    sections = tuple(FoundSection(id=s.id, site=site, **c._asdict()) for s, site, c in rows)
    return Found(digest=design_digest(study, choices), resolution_m=resolution_m, sections=sections)


def is_current(study: Study, found: Found, choices: Sequence[Choice | None]) -> bool:
    """Whether these choices were found for just these inputs."""
    if not all(choices):
        return False
    return found.digest == design_digest(study, choices) or found.digest == digest(study)


def design_digest(study: Study, choices: Sequence[Choice | None]) -> str:
    """Of all that the search reads and chose, whatever the rows' names and order.

    Inputs that are left at their defaults are left out, so that a new input outdates no design.
    """
    network, flows = study.network, study.flows
    ground = {manhole.id: manhole.ground_m for manhole in network.manholes}
    obstacles = defaultdict[str, list[bytes]](list)
    for obstacle in network.obstacles:
        obstacles[obstacle.section].append(_as_json(obstacle, "section"))
    loads = [load.flows_lps for load in (*flows.initial.values(), flows.final)]
    # A section's mark holds those of all that flow into it, and a manhole's those that touch it.
    marks = [b""] * len(network.sections)
    manholes = defaultdict[str, list[bytes]](list)
    for index in study.tree.downward:
        section = network.sections[index]
        # Rounded, since the last digits of a sum depend on its order.
        own = [round(load[index], FLOW_DECIMALS) for load in loads]
        site = to_json([choices[index], ground[section.start], ground[section.end], own])
        above = (marks[arriving] for arriving in study.tree.arriving[index])
        parts = [site, _as_json(section, "id", "start", "end"), *obstacles[section.id], *above]
        marks[index] = mark = _of_all(parts)
        manholes[section.start].append(b"out" + mark)
        manholes[section.end].append(b"in" + mark)
    shared = [network.material, network.bores, _prices(study)]
    # A criterion that is typed overrides a preset's or a material's, even at its default.
    criteria = network.criteria.model_dump_json(exclude_unset=True).encode()
    return _of_all([to_json(shared), criteria, *map(_of_all, manholes.values())]).hex()


def _as_json(row: Model, *names: str) -> bytes:
    return row.model_dump_json(exclude=set(names), exclude_defaults=True).encode()


def _of_all(parts: Iterable[bytes]) -> bytes:
    """One digest of them, in whatever order they come."""
    return sha256(b"\n".join(sorted(parts))).digest()


def _prices(study: Study) -> dict[str, object] | None:
    if (rates := Rates.of(study.network.prices)) is None:
        return None
    # Sorted, since a database may reorder keys.
    return vars(rates) | {"pipe_per_m": sorted(rates.pipe_per_m.items())}


def digest(study: Study) -> str:
    """Of all that the search reads, names and order included. Designs kept by 0.2.0 bear this."""
    network, flows = study.network, study.flows
    inputs = network.model_dump(include=_BEARS_ON_THE_SEARCH)
    typed = sorted(network.criteria.model_fields_set)
    grounds = [(manhole.id, manhole.ground_m) for manhole in network.manholes]
    loads = [load.flows_lps for load in (*flows.initial.values(), flows.final)]
    return sha256(to_json([inputs, _prices(study), typed, grounds, loads])).hexdigest()


def choices_that_still_fit(study: Study, found: Found) -> list[Choice | None]:
    """None for a section that is new, or whose site has changed, or whose size is not allowed."""
    kept = {
        (each.id, each.site): Choice(each.diameter_mm, each.invert_up_m, each.invert_down_m)
        for each in found.sections
    }
    pairs = zip(study.network.sections, _sites(study), strict=True)
    choices = (kept.get((section.id, site)) for section, site in pairs)
    return [
        choice if choice and any(p.size.nominal_mm == choice.diameter_mm for p in pipes) else None
        for choice, pipes in zip(
            choices, pipes_by_section(study.network, study.criteria), strict=True
        )
    ]


def _sites(study: Study) -> Iterator[str]:
    network = study.network
    ground = {manhole.id: manhole.ground_m for manhole in network.manholes}
    catalogue = to_json([network.material, network.bores])
    for s in network.sections:
        fixed = (s.diameter_mm, s.slope, s.invert_up_m, s.invert_down_m, s.material)
        site = to_json((ground[s.start], ground[s.end], s.length_m, *fixed))
        yield sha256(catalogue + site).hexdigest()[:12]
