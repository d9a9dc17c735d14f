"""Keep a search's result, and tell later whether it is still that of the network."""

from collections.abc import Iterable, Iterator
from hashlib import sha256

from pydantic_core import to_json

from hydraulics.units.network.catalogue import pipes_by_section
from hydraulics.units.network.costing import Rates
from hydraulics.units.network.design_basis import Study
from hydraulics.units.network.found import Found, FoundSection
from hydraulics.units.network.layout import Choice

_BEARS_ON_THE_SEARCH = {"material", "bores", "criteria", "obstacles", "sections"}


def keep(study: Study, choices: Iterable[Choice], resolution_m: float) -> Found:
    rows = zip(study.network.sections, _sites(study), choices, strict=True)
    sections = tuple(FoundSection(id=s.id, site=site, **c._asdict()) for s, site, c in rows)
    return Found(digest=digest(study), resolution_m=resolution_m, sections=sections)


def digest(study: Study) -> str:
    """Of all that the search reads."""
    network, flows = study.network, study.flows
    inputs = network.model_dump(include=_BEARS_ON_THE_SEARCH)
    # Sorted, since a database may reorder keys.
    rates = Rates.of(network.prices)
    prices = rates and vars(rates) | {"pipe_per_m": sorted(rates.pipe_per_m.items())}
    # A criterion that is typed overrides a preset's or a material's, even at its default.
    typed = sorted(network.criteria.model_fields_set)
    grounds = [(manhole.id, manhole.ground_m) for manhole in network.manholes]
    loads = [load.flows_lps for load in (*flows.initial.values(), flows.final)]
    return sha256(to_json([inputs, prices, typed, grounds, loads])).hexdigest()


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
