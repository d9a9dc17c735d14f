"""A small-bore network, from its inputs to its results and record."""

from hydraulics.core.flows import Inflow
from hydraulics.core.record import Record
from hydraulics.core.unit import Outcome
from hydraulics.units.sewers.totals import entry_level
from hydraulics.units.sewers.tree import Tree
from hydraulics.units.small_bore import totals
from hydraulics.units.small_bore.annex import annex_tables
from hydraulics.units.small_bore.comparison import compare
from hydraulics.units.small_bore.flows import load
from hydraulics.units.small_bore.inputs import SmallBore
from hydraulics.units.small_bore.laying import size_network
from hydraulics.units.small_bore.numbering import book_numbers
from hydraulics.units.small_bore.pipe import Catalogue
from hydraulics.units.small_bore.results import SmallBoreResults
from hydraulics.units.small_bore.rules import small_bore_checks
from hydraulics.units.small_bore.worked import show_workings


def design(network: SmallBore, inflow: Inflow) -> Outcome[SmallBoreResults]:
    tree, catalogue, lots = Tree(network.sections), Catalogue(network), network.lots
    loading = load(network, tree, inflow)
    sized = size_network(network, tree, catalogue, loading.flows_lps)
    sites, budgets, laid = sized.sites, sized.budgets, sized.laid
    sections = {section.id: result for section, result in zip(network.sections, laid, strict=True)}
    by_diameter = totals.pipe_totals(laid, network.material)
    results = SmallBoreResults(
        sections=sections,
        manholes=totals.manhole_results(network, sites, laid),
        collectors=tree.collector_ids(),
        by_diameter=by_diameter,
        length_m=sum(total.length_m for total in by_diameter),
        max_depth_m=max(total.max_depth_m for total in by_diameter),
        outlets=dict(totals.outlet_results(network, tree, budgets, sections)),
        connections=totals.connection_results(network, sections, catalogue),
        numbers=book_numbers(tree),
        population=loading.sides_m / lots.frontage_m * lots.occupancy * lots.people,
        flow_lps=sum(loading.flows_lps[index] for index in tree.last),
        least_pipe_proven=sized.is_least,
        comparison=compare(network, tree, loading, laid),
    )
    record = Record(
        steps=show_workings(network, tree, loading, sites, budgets, results),
        tables=annex_tables(network, catalogue.listed) if network.annex_tables else {},
        checks=tuple(small_bore_checks(network, tree, sites, results, inflow)),
    )
    return Outcome(
        results,
        record,
        inflow,
        loading.outflow,
        inlet_invert_m=entry_level(network.enters_at, tree, laid),
        outlet_invert_m=min(laid[index].invert_down_m for index in tree.last),
        added_people=results.population,
    )
