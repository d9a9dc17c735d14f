"""The pipes that each section of a network may be."""

from hydraulics.core.faults import Fault, InputError
from hydraulics.core.text import Listing, Text, _
from hydraulics.physics.materials import MATERIALS, Size
from hydraulics.units.network.criteria import Criteria
from hydraulics.units.network.inputs import Network
from hydraulics.units.network.pipe import Pipe


def pipes_by_section(network: Network, criteria: Criteria) -> list[list[Pipe]]:
    """Each section's choices, from the smallest. Sections that are alike share one list."""
    known: dict[tuple[str | None, float | None, float | None], list[Pipe]] = {}
    choices, faults = [], []
    for row, section in enumerate(network.sections):
        key = (section.material, section.manning_n, section.diameter_mm)
        if key not in known:
            known[key] = _pipes(network, criteria, *key)
        choices.append(known[key])
        if not known[key]:
            message = _no_size(section.material or network.material)
            faults.append(Fault(("sections", row, "diameter_mm"), message, row_id=section.id))
    if not any(known.values()) and not any(diameter for _material, _n, diameter in known):
        faults = [Fault(("criteria", "diameters_mm"), faults[0].message)]
    if faults:
        raise InputError(faults)
    return choices


def manning_n_of(network: Network, criteria: Criteria, material: str | None) -> float:
    """By the section's own material, or else as typed, or else by the network's material."""
    if material and material != network.material:
        return MATERIALS[material].manning_n
    if network.material and "manning_n" not in network.criteria.model_fields_set:
        return MATERIALS[network.material].manning_n
    return criteria.manning_n


def _pipes(
    network: Network,
    criteria: Criteria,
    material: str | None,
    manning_n: float | None,
    diameter_mm: float | None,
) -> list[Pipe]:
    manning_n = manning_n or manning_n_of(network, criteria, material)
    material = material or network.material
    own = {
        b.nominal_mm: Size(b.nominal_mm, b.bore_mm)
        for b in network.bores
        if material == network.material
    }
    allowed = sorted({d for d in criteria.diameters_mm if d >= criteria.min_diameter_mm})
    sizes = (
        own.get(nominal)
        or (MATERIALS[material].size(nominal) if material else Size(nominal, nominal))
        for nominal in map(float, [diameter_mm] if diameter_mm else allowed)
    )
    return [Pipe(size, manning_n, material) for size in sizes if size]


def _no_size(material: str | None) -> Text:
    if material and (sizes := MATERIALS[material].sizes):
        return _(
            "The catalogue has {material} in {sizes} mm only. Use one of these, "
            "or give your own bores.",
            material=MATERIALS[material].name,
            sizes=Listing(tuple(sizes)),
        )
    return _("None of the commercial sizes reaches the least diameter.")
