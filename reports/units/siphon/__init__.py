"""A true siphon, for the app and the memorial."""

from collections.abc import Mapping
from functools import cached_property

from hydraulics.core.record import Table
from hydraulics.core.text import Quantity, Text, _, litres_per_second, metres_per_second
from hydraulics.units.siphon import Siphon, TrueSiphonResults
from reports import units
from reports.document.inputs import input_rows
from reports.document.model import Block, Figure, Section
from reports.units import siphonage
from reports.units.siphon import prose
from reports.units.siphon.tables import tables_of


class Report(units.Report[Siphon, TrueSiphonResults]):
    def summary(self) -> Text:
        return _(
            "a true siphon {length} long, with a bore of {bore}, calculated for {flow}",
            length=Quantity(self.unit.length_m, "m"),
            bore=siphonage.diameter(self.results.bore_mm),
            flow=litres_per_second(self.results.flow_lps),
        )

    def headlines(self) -> list[tuple[Text, Text | Quantity]]:
        results = self.results
        return [
            (_("Flow"), siphonage.flow_headline(results.flow_lps, results.column_breaks)),
            (_("Difference in level"), prose.head(results)),
            (_("Diameter"), prose.size(self)),
            (_("Velocity"), metres_per_second(results.velocity_mps)),
            siphonage.pressure_headline(results.crest_pressure_m),
        ]

    def figures(self) -> dict[str, Figure]:
        results = self.results
        return siphonage.siphon_figures(
            self.record,
            [(_("pressure on the axis"), results.stations)],
            [(results.head_m, results.flow_lps)],
            wanted_lps=results.wanted_flow_lps,
            ambient=results.ambient,
            criteria=self.unit.criteria,
        )

    @cached_property
    def tables(self) -> Mapping[str, Table]:
        return dict(tables_of(self.unit, self.results))

    def chapter(self) -> Section:
        return self.chapter_of(prose.opening(self), prose.sections(self))

    def criteria(self) -> Table:
        names = () if self.unit.crest else ("max_velocity_mps",)
        return self.criteria_of(input_rows(self.unit.criteria, *names))

    def works(self) -> units.Works:
        return siphonage.works()

    def maintenance(self) -> tuple[Block, ...]:
        return siphonage.upkeep()
