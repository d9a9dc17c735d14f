"""A true siphon's diameter: the one that is needed, and the listed ones around it."""

from hydraulics.core.faults import Fault, InputError
from hydraulics.core.record import Workings
from hydraulics.core.text import Quantity, _
from hydraulics.units.siphon import formulas
from hydraulics.units.siphon.inputs import MAX_BORE_MM, Siphon
from hydraulics.units.siphon.pipe import Pipe
from hydraulics.units.siphon.results import SizeOption
from hydraulics.units.siphonage.sizing import around, least_that_carries


def required_bore_mm(
    siphon: Siphon, pipe: Pipe, flow_lps: float, head_m: float, workings: Workings
) -> float:
    flow = flow_lps / 1000
    bore = pipe.bore_for(flow, head_m, siphon.least_bore_mm / 1000)
    if bore is None:
        message = _(
            "This flow needs a bore of less than {bore}, too small to calculate with this "
            "roughness. Check their units, or give the diameter.",
            bore=Quantity(siphon.least_bore_mm, "mm"),
        )
        raise InputError([Fault(("flow_lps",), message)])
    if 1000 * bore > MAX_BORE_MM and not siphon.sizes_mm:
        message = _(
            "This flow needs a bore of over {bore}. Share it among several siphons, or provide "
            "a greater difference in level.",
            bore=Quantity(MAX_BORE_MM, "mm"),
        )
        raise InputError([Fault(("flow_lps",), message)])
    exact = pipe.of_bore(1000 * bore)
    resistance = workings.show("sizing", exact.resistance_step(exact.under(head_m).factor))
    step = formulas.bore_for.step(_("Diameter needed"), flow, head_m, resistance)
    return 1000 * workings.show("sizing", step)


def usable_sizes(siphon: Siphon) -> list[float]:
    return [size for size in siphon.sizes_mm if siphon.bore_mm(size) >= siphon.least_bore_mm]


def size_for(siphon: Siphon, pipe: Pipe, flow_lps: float, head_m: float) -> float | None:
    def capacity_lps(size_mm: float) -> float:
        return 1000 * pipe.of_bore(siphon.bore_mm(size_mm)).under(head_m).flow

    return least_that_carries(usable_sizes(siphon), capacity_lps, flow_lps)


def size_options(
    siphon: Siphon, pipe: Pipe, diameter_mm: float, head_m: float
) -> tuple[SizeOption, ...]:
    def option(size_mm: float) -> SizeOption:
        bore_mm = siphon.bore_mm(size_mm)
        flow_lps = 1000 * pipe.of_bore(bore_mm).under(head_m).flow
        if siphon.material == "any":
            return SizeOption(size_mm, bore_mm, flow_lps, None, None)
        nominal_lps = 1000 * pipe.of_bore(size_mm).under(head_m).flow
        return SizeOption(size_mm, bore_mm, flow_lps, nominal_lps, nominal_lps / flow_lps - 1)

    return tuple(map(option, around(diameter_mm, usable_sizes(siphon))))
