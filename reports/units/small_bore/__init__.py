"""A small-bore network, for the app and the memorial."""

from collections.abc import Mapping
from functools import cached_property, partial

from hydraulics.budget.comparison import CostComparison, compare_costs
from hydraulics.budget.pricing import Sum
from hydraulics.core.record import Cell, Table
from hydraulics.core.text import Quantity, Text, _, litres_per_second, metres
from hydraulics.units import small_bore
from hydraulics.units.sewers.tree import Tree
from hydraulics.units.small_bore.criteria import book
from hydraulics.units.small_bore.layout import REGIME_WORDS
from reports.budget.tables import cost_comparison
from reports.document.inputs import input_rows
from reports.document.model import Block, Figure, Section
from reports.units import Works
from reports.units.sewers.marks import Spot
from reports.units.sewers.plan_layout import RAMP, Colouring
from reports.units.sewers.report import SewersReport
from reports.units.small_bore import prose, tables
from reports.units.small_bore.comparison import draw_comparison


class Report(SewersReport[small_bore.SmallBore, small_bore.SmallBoreResults]):
    manhole_prefix = "TIL-"
    manhole_kinds = tables.MANHOLE_KINDS
    # Its sizes are bores.
    size_mark = "Ø"

    @cached_property
    def regimes(self) -> set[str]:
        return {result.regime for result in self.results.sections.values()}

    @cached_property
    def colourings(self) -> dict[str, Colouring]:
        order = list(REGIME_WORDS)
        by_regime = Colouring(
            _("Regime"),
            list(zip(RAMP[1:], REGIME_WORDS.values(), strict=False)),
            [order.index(result.regime) for result in self.results.sections.values()],
        )
        return super().colourings | {"regime": by_regime}

    @cached_property
    def unmet_spots(self) -> list[Spot]:
        places = {f"connection:{c.id}": [(c.section, c.at_m)] for c in self.unit.connections}
        for section in self.unit.sections:
            if self.results.sections[section.id].step_m is None:
                places.setdefault(f"outlet:{section.end}", []).append(
                    (section.id, section.length_m)
                )
        return [
            Spot(*place, check)
            for check in self.unmet_elsewhere
            for place in places.get(check.subject.key if check.subject else "", ())
        ]

    @cached_property
    def costs(self) -> CostComparison | None:
        """None until something of either design has a price."""
        if not self.system.budget.prices:
            return None
        costs = compare_costs(self.unit, self.results, self.inflow, self.system.budget)
        return None if Sum.of(costs.small_bore + costs.conventional).total is None else costs

    @cached_property
    def tables(self) -> Mapping[str, Table]:
        results = self.results
        usual = {
            "outlets": tables.outlets(results),
            "by_regime": tables.by_regime(results),
            "manholes": tables.manhole_counts(results),
            "steps": tables.steps(results),
            "connections": tables.connections(self.unit, results),
            "comparison": tables.comparison(results.comparison),
            **({"costs": cost_comparison(self.costs)} if self.costs else {}),
        }
        return {key: table for key, table in usual.items() if table.rows} | {**self.record.tables}

    def summary(self) -> Text:
        return _(
            "{length} of small-bore sewers of {diameters}, for {flow} of settled sewage",
            length=metres(self.results.length_m),
            diameters=self.diameters,
            flow=litres_per_second(self.results.flow_lps),
        )

    def headlines(self) -> list[tuple[Text, Text | Quantity]]:
        results = self.results
        return [
            (_("Sections"), Quantity(len(results.sections))),
            (_("Total length"), metres(results.length_m, 0)),
            (_("Diameters"), self.diameters),
            (_("Greatest depth"), metres(results.max_depth_m)),
            (_("Flow"), litres_per_second(results.flow_lps)),
        ]

    def figures(self) -> dict[str, Figure]:
        title = _("This design beside a conventional one")
        bars = Figure("comparison", title, partial(draw_comparison, title, self.results.comparison))
        return {"profile": self.profile(self.stretches[0]), **super().figures(), bars.key: bars}

    def chapter(self) -> Section:
        return prose.chapter(self)

    def criteria(self) -> Table:
        network, criteria, regimes = self.unit, self.unit.criteria, self.regimes
        own = ["regime", "material", "diameters_mm"]
        own += (
            ["hazen_williams_c"] if regimes & {"level", "pressure"} or network.connections else []
        )
        own += ["bazin_n"] if regimes & {"sloped", "steep"} else []
        rows = [*input_rows(network.lots), *input_rows(network, *own)]
        if criteria.max_velocity_mps is None:
            velocity = Quantity(network.max_velocity_mps, "m/s")
            row: tuple[Cell, ...] = (_("Greatest velocity"), velocity, book("4.1"))
            rows.append(row)
        unused = set() if "pressure" in regimes else {"max_pressure_m"}
        rows += input_rows(criteria, *(n for n in type(criteria).model_fields if n not in unused))
        return self.criteria_of(rows)

    def works(self) -> Works:
        method = _(
            "The pipes are laid in narrow trenches, on an even bed, with their inverts levelled at "
            "every TIL. No house is connected until its septic tank is in service."
        )
        return Works(
            drawings=[_("Plan of the network"), _("Profiles of the collectors")],
            construction=[method],
            commissioning=[
                _(
                    "Run clean water from the head of each collector, and look for leaks and "
                    "blockages."
                ),
                _("See that every connection comes from a tank, and that none takes rain."),
            ],
        )

    def maintenance(self) -> tuple[Block, ...]:
        return prose.maintenance(self)

    def _manhole_names(self, tree: Tree) -> dict[str, str]:
        return dict(self.results.numbers)
