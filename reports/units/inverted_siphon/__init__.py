"""The inverted siphon, for the app and the memorial."""

from functools import partial

from hydraulics.core.record import Table
from hydraulics.core.text import Quantity, Text, _, litres_per_second, metres, metres_per_second
from hydraulics.units.inverted_siphon import InvertedSiphon, SiphonResults
from hydraulics.units.inverted_siphon.labels import sizes_label
from reports import units
from reports.charts.flows import draw_flows
from reports.document.inputs import input_rows
from reports.document.model import Block, Figure, Section
from reports.units.inverted_siphon import characteristic, over_time, profile
from reports.units.inverted_siphon.hydraulic_prose import hydraulic_sections, opening
from reports.units.inverted_siphon.maintenance import maintenance_blocks, siphon_works
from reports.units.inverted_siphon.works_prose import works_sections

FLOWS_TITLE = _("Flows that reach the siphon over the years")


class Report(units.Report[InvertedSiphon, SiphonResults]):
    def summary(self) -> Text:
        return _(
            "an inverted siphon {length} long, of {sizes} mm, for a design flow of {flow}",
            length=Quantity(self.unit.length_m, "m"),
            sizes=sizes_label(self.results.barrels_mm),
            flow=litres_per_second(self.results.design_flow_lps),
        )

    def headlines(self) -> list[tuple[Text, Text | Quantity]]:
        results = self.results
        return [
            (_("Barrels"), _("{sizes} mm", sizes=sizes_label(results.barrels_mm))),
            (_("Greatest head loss"), metres(results.max_head_loss_m)),
            (_("Capacity"), litres_per_second(results.capacity_lps)),
            (_("Least peak velocity"), metres_per_second(results.worst_peak_velocity_mps)),
            (_("Outlet floor"), metres(results.outlet_floor_m, 3)),
        ]

    def figures(self) -> dict[str, Figure]:
        siphon, results, record, inflow = self.unit, self.results, self.record, self.inflow
        figures = (
            Figure(
                "characteristic",
                characteristic.TITLE,
                partial(characteristic.draw, siphon, results, record),
            ),
            Figure(
                "velocities",
                over_time.VELOCITY_TITLE,
                partial(over_time.draw_velocities, siphon, results, record, inflow),
            ),
            Figure(
                "bands",
                over_time.BANDS_TITLE,
                partial(over_time.draw_bands, results, record, inflow),
            ),
            Figure("profile", profile.TITLE, partial(profile.draw, siphon, results)),
            Figure(
                "flows", FLOWS_TITLE, partial(draw_flows, FLOWS_TITLE, inflow.years, inflow.flows)
            ),
        )
        return units.by_key(figures)

    def chapter(self) -> Section:
        sections = (*hydraulic_sections(self), *works_sections(self))
        return self.chapter_of(opening(self), sections)

    def criteria(self) -> Table:
        return self.criteria_of(input_rows(self.unit.criteria))

    def works(self) -> units.Works:
        return siphon_works(self)

    def maintenance(self) -> tuple[Block, ...]:
        return maintenance_blocks(self)
