"""A network, from its inputs to its results and record."""

from hydraulics.core.flows import Inflow
from hydraulics.core.record import Record
from hydraulics.core.unit import Outcome
from hydraulics.units.network.costing import network_cost
from hydraulics.units.network.design_basis import Study
from hydraulics.units.network.entry import spare_capacity
from hydraulics.units.network.inputs import Network
from hydraulics.units.network.least_cost.outcome import lay_for_least_cost, search_checks
from hydraulics.units.network.results import NetworkResults
from hydraulics.units.network.rules import network_checks
from hydraulics.units.network.totals import manhole_results, outlet_flows, pipe_totals
from hydraulics.units.network.worked import show_section
from hydraulics.units.sewers.totals import entry_level


def design(network: Network, inflow: Inflow) -> Outcome[NetworkResults]:
    """Verifying is designing with everything fixed, so every mode takes this one path."""
    study = Study(network, inflow)
    criteria, tree, flows = study.criteria, study.tree, study.flows
    laid, comparison = (
        lay_for_least_cost(study) if network.mode == "least_cost" else (study.usual, None)
    )
    pairs = list(zip(network.sections, laid, strict=True))
    manholes, totals = manhole_results(pairs, criteria), tuple(pipe_totals(pairs))
    results = NetworkResults(
        sections={section.id: result for section, result in pairs},
        manholes=manholes,
        outlets=outlet_flows(network, tree, flows),
        collectors=tree.collector_ids(),
        by_diameter=totals,
        length_m=sum(total.length_m for total in totals),
        max_depth_m=max(total.max_depth_m for total in totals),
        cost=network_cost(network.prices, pairs, manholes),
        least_cost=comparison,
    )
    record = Record(
        steps=show_section(network, criteria, tree, flows, results),
        checks=(*search_checks(comparison), *network_checks(network, criteria, tree, laid, inflow)),
    )
    return Outcome(
        results,
        record,
        inflow,
        flows.outflow,
        inlet_invert_m=entry_level(network.enters_at, tree, laid),
        outlet_invert_m=min(manholes[outlet].invert_m for outlet in results.outlets),
        spare_lps=spare_capacity(network, tree, results),
    )
