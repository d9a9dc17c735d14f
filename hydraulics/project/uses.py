"""Every value of a unit that can be looser than a utility's limit, a standard or a catalogue.

Most are its criteria. The others stand in a criterion's place, as a section's own n does, or in
that of a catalogue, a table or a formula, as an own bore does.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import singledispatch
from typing import Any

from hydraulics.core.fields import EITHER, HIGHER, LOWER, Default, Looser, Model, about, unit_of
from hydraulics.core.record import Workings
from hydraulics.core.sources import CYNAMON, DAEE, ILLUSTRATIVE, NBR_7229, Source
from hydraulics.core.text import Listing, Quantity, Text, _
from hydraulics.core.unit import Unit
from hydraulics.physics.fittings import CATALOGUE as FITTINGS
from hydraulics.physics.materials import MATERIALS
from hydraulics.project.strictness import criteria_of
from hydraulics.units.basin.inputs import Basin
from hydraulics.units.dam_outlet.catalogue import MATERIALS as OUTLET_MATERIALS
from hydraulics.units.dam_outlet.inputs import DamOutlet
from hydraulics.units.filter_plant.inputs import FilterPlant
from hydraulics.units.filter_plant.results import PlantResults
from hydraulics.units.inverted_siphon.inputs import InvertedSiphon
from hydraulics.units.network.catalogue import manning_n_of
from hydraulics.units.network.inputs import Network
from hydraulics.units.network.results import NetworkResults
from hydraulics.units.pump_station.inputs import PumpStation, Surge
from hydraulics.units.pump_station.pipe_inputs import ROLE_NAMES
from hydraulics.units.pump_station.results import StationResults
from hydraulics.units.pump_station.suction import ambient_of
from hydraulics.units.pump_station.surge import screen
from hydraulics.units.septic_tank.inputs import SepticTank
from hydraulics.units.septic_tank.results import TankResults
from hydraulics.units.septic_tank.volume import volume_needed
from hydraulics.units.siphon.inputs import Siphon
from hydraulics.units.small_bore.criteria import MAX_VELOCITY_MPS, book
from hydraulics.units.small_bore.inputs import SmallBore

Words = Text | Listing | str
_CALCULATED = Source(_("what Soleira calculates when it is left blank"))
_NOMINAL = Source(_("the nominal size"))


@dataclass(frozen=True)
class Use:
    """A value that a calculation takes, at these `places` of its unit or throughout.

    `criterion` is its key in a utility's profile, or blank if a utility cannot limit it.
    `standard` is what it is held to where the utility sets no limit.
    """

    label: Words
    value: float
    unit: str
    looser: Looser
    standard: Default | None
    criterion: str = ""
    places: tuple[Words, ...] = ()


def uses_in(unit: Unit, results: object | None) -> list[Use]:
    """Without `results`, those that the inputs alone tell."""
    particular = list(_particular(unit, results))
    told = {use.criterion for use in particular}
    names = (name for name in criteria_of(unit.kind) if name not in told)
    return [*(use for name in names for use in _as_typed(unit, name)), *particular]


def _as_typed(unit: Unit, name: str) -> Iterator[Use]:
    return (_use(unit, name, v) for v in criteria_of(unit.kind)[name].values_in(unit, None))


def _use(unit: Unit, name: str, value: float, *places: Words) -> Use:
    each = criteria_of(unit.kind)[name]
    return Use(each.label, value, each.unit, each.looser, each.standard_in(unit), name, places)


def _instead(
    model: Model, name: str, looser: Looser, standard: Default, *places: Words
) -> Iterator[Use]:
    """A field that, where it is given, takes the place of `standard`."""
    field = type(model).model_fields[name]
    if (value := getattr(model, name)) is not None:
        yield Use(about(field).label, value, unit_of(name, field), looser, standard, "", places)


@singledispatch
def _particular(unit: Unit, results: Any) -> Iterator[Use]:
    """What is not simply as typed. Whoever gives one use of a criterion here gives them all."""
    return iter(())


@_particular.register
def _basin(basin: Basin, results: object) -> Iterator[Use]:
    yield from _as_typed(basin, "per_capita_lpd")
    if basin.floating_per_capita_lpd:
        visitors = about(Basin.model_fields["floating_per_capita_lpd"]).label
        yield _use(basin, "per_capita_lpd", basin.floating_per_capita_lpd, visitors)


@_particular.register
def _network(network: Network, results: NetworkResults | None) -> Iterator[Use]:
    criteria, by_n = network.criteria.in_force(), dict[float, list[str]]()
    for section in network.sections:
        n = section.manning_n or manning_n_of(network, criteria, section.material)
        by_n.setdefault(n, []).append(section.id)
    for n, names in sorted(by_n.items()):
        yield _use(network, "manning_n", n, *(names if len(by_n) > 1 else ()))
    # A wider bore carries more, and a narrower one passes for a size that it is not.
    laid = results and {section.diameter_mm for section in results.sections.values()}
    material = MATERIALS.get(network.material or "")
    for bore in network.bores:
        if not laid or bore.nominal_mm in laid:
            standard = Default(bore.nominal_mm, _NOMINAL)
            if material and material.sizes and (size := material.size(bore.nominal_mm)):
                standard = Default(size.bore_mm, material.sizes_source)
            place = Listing(("DN", Quantity(bore.nominal_mm)), " ")
            yield from _instead(bore, "bore_mm", EITHER, standard, place)


@_particular.register
def _small_bore(network: SmallBore, results: object) -> Iterator[Use]:
    of_material = Default(MAX_VELOCITY_MPS[network.material], CYNAMON)
    yield replace(_use(network, "max_velocity_mps", network.max_velocity_mps), standard=of_material)
    for connection in network.connections:
        flush = Default(connection.default_of("flow_lps").value, book("3"))
        for use in _instead(connection, "flow_lps", LOWER, flush, connection.id):
            yield replace(use, label=_("Flow of a house connection"))


@_particular.register
def _inverted_siphon(siphon: InvertedSiphon, results: object) -> Iterator[Use]:
    yield from _as_typed(siphon, "sewer.manning_n")
    if n := siphon.outlet_sewer.manning_n:
        yield _use(siphon, "sewer.manning_n", n, _("outlet sewer"))
    yield _local_losses(siphon.total_local_k)


@_particular.register
def _siphon(siphon: Siphon, results: object) -> Iterator[Use]:
    if not siphon.by_length:
        yield _local_losses(siphon.total_local_k)


def _local_losses(total_k: float) -> Use:
    """Whatever else a pipe has, the water enters it and leaves it."""
    least = Default(
        FITTINGS["entrance"].k + FITTINGS["exit"].k, Source(_("an entrance and an exit"))
    )
    return Use(_("Local losses as a sum, ΣK"), total_k, "", LOWER, least)


@_particular.register
def _dam_outlet(outlet: DamOutlet, results: object) -> Iterator[Use]:
    if outlet.material:
        of_material = Default(OUTLET_MATERIALS[outlet.material].c, DAEE)
        yield from _instead(outlet, "hazen_williams_c", HIGHER, of_material)


@_particular.register
def _pump_station(station: PumpStation, results: StationResults | None) -> Iterator[Use]:
    for number, pipe in enumerate(station.pipes, start=1):
        if made := pipe.catalogue:
            place = _("pipe {number}, {role}", number=number, role=ROLE_NAMES[pipe.role])
            for name, looser, standard in (
                ("roughness_mm", LOWER, Default(made.aged_roughness_mm, made.roughness_source)),
                # The smoothest pipe gives the greatest flow, power and NPSH required.
                ("new_roughness_mm", HIGHER, Default(made.new_roughness_mm, made.roughness_source)),
                ("pressure_class_m", HIGHER, Default(made.pressure_class_m, ILLUSTRATIVE)),
            ):
                yield from _instead(pipe, name, looser, standard, place)
    if results:
        yield from _ambient(station, results)
        yield from _surge(station.surge, results)


def _ambient(station: PumpStation, results: StationResults) -> Iterator[Use]:
    blank = station.model_copy(update={"atmospheric_m": None, "vapour_m": None})
    ambient = ambient_of(blank, results.well.pump_axis_m, Workings())
    yield from _instead(station, "atmospheric_m", HIGHER, _calculated(ambient.atmospheric_m, 2))
    yield from _instead(station, "vapour_m", LOWER, _calculated(ambient.vapour_m, 2))


def _surge(given: Surge, results: StationResults) -> Iterator[Use]:
    points = results.operating_points.all if results.operating_points else ()
    _flow, head_m = max(((p.flow_lps, p.head_m) for p in points), default=(0, results.total_head_m))
    mains = [pipe for pipe in results.pipes if pipe.role == "main"]
    surge = screen(Surge(), mains, results.pumped_flow_lps, head_m, Workings())
    yield from _instead(given, "wave_speed_mps", LOWER, _calculated(surge.wave_speed_mps, 0))
    yield from _instead(given, "stop_time_s", HIGHER, _calculated(surge.stop_time_s, 1))


def _calculated(value: float, decimals: int) -> Default:
    return Default(round(value, decimals), _CALCULATED)


@_particular.register
def _septic_tank(tank: SepticTank, results: TankResults | None) -> Iterator[Use]:
    if not results:
        return
    yield _use(tank, "per_capita_lpd", results.served.per_capita_lpd)
    blank = tank.model_copy(update={"detention_days": None, "accumulation_days": None})
    table = volume_needed(blank, results.served, Workings())
    source = CYNAMON if tank.method == "cynamon" else NBR_7229
    for name in ("detention_days", "accumulation_days"):
        if days := getattr(table, name):
            yield from _instead(tank, name, LOWER, Default(days, source))


@_particular.register
def _filter_plant(plant: FilterPlant, results: PlantResults | None) -> Iterator[Use]:
    if not results:
        return
    per_capita_lpd = results.served.per_capita_lpd
    yield _use(plant, "per_capita_lpd", per_capita_lpd)
    if plant.bod_mg_per_l:
        grams = plant.bod_mg_per_l * per_capita_lpd / 1000
        yield _use(plant, "bod_g_per_person_day", grams, _("from the measured BOD"))
