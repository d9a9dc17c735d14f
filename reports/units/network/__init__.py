"""A gravity network, for the app and the memorial."""

from collections.abc import Mapping, Sequence
from functools import cached_property

from hydraulics.core.record import Table
from hydraulics.core.text import Quantity, Text, _, litres_per_second, metres
from hydraulics.units import network
from hydraulics.units.sewers.layout import Obstacle
from reports.document.inputs import input_rows
from reports.document.model import Block, Section
from reports.units import Works
from reports.units.network import construction, least_cost, prose, tables
from reports.units.sewers.report import SewersReport


class Report(SewersReport[network.Network, network.NetworkResults]):
    manhole_kinds = tables.MANHOLE_KINDS

    @property
    def obstacles(self) -> Sequence[Obstacle]:
        return self.unit.obstacles

    @cached_property
    def with_blanks(self) -> list[str]:
        """The sections that are verified with a value that was only proposed."""
        return [section.id for section in self.unit.sections if self.unit.blanks_in(section)]

    @cached_property
    def tables(self) -> Mapping[str, Table]:
        return {
            "by_diameter": tables.by_diameter(self.results, self.inflow.stages),
            "manholes": tables.manhole_counts(self.results),
            "outlets": tables.outlets(self.results),
            "pipes": tables.pipes(self.results),
        }

    @property
    def _final_flow(self) -> Quantity:
        return litres_per_second(sum(o.flow_final_lps for o in self.results.outlets.values()))

    def summary(self) -> Text:
        return _(
            "{length} of gravity sewers of {diameters}, for a final flow of {flow}",
            length=metres(self.results.length_m),
            diameters=self.diameters,
            flow=self._final_flow,
        )

    def headlines(self) -> list[tuple[Text, Text | Quantity]]:
        comparison = least_cost.current(self.results)
        return [
            (_("Sections"), Quantity(len(self.results.sections))),
            (_("Total length"), metres(self.results.length_m, 0)),
            (_("Diameters"), self.diameters),
            (_("Greatest depth"), metres(self.results.max_depth_m)),
            (_("Final flow"), self._final_flow),
            *([(_("Saving"), least_cost.saving(comparison))] if comparison else ()),
        ]

    def chapter(self) -> Section:
        return prose.chapter(self)

    def criteria(self) -> Table:
        criteria = self.unit.criteria.in_force()
        # The pipes' table gives the n that each really has.
        unused = {"manning_n"} if self.unit.material else set()
        if self.unit.mode == "verify" and not self.with_blanks:
            unused |= {"min_slope_coefficient", "min_step_m", "diameters_mm"}
        if not self.unit.obstacles:
            unused.add("clearance_m")
        names = (name for name in type(criteria).model_fields if name not in unused)
        return self.criteria_of(input_rows(criteria, *names))

    def works(self) -> Works | None:
        return construction.works(self)

    def setting(self) -> Text | None:
        return construction.setting(self)

    def maintenance(self) -> tuple[Block, ...]:
        return prose.maintenance(self)
