"""An existing pump station, for the app and the memorial."""

from collections.abc import Mapping
from functools import cached_property, partial

from hydraulics.core.record import Table
from hydraulics.core.text import Quantity, Text, _, litres_per_second
from hydraulics.units.existing_station import ExistingResults, ExistingStation
from reports import units
from reports.charts.flows import draw_flows
from reports.document.model import Figure, Section, figure_ref, paragraph, table_ref

FLOWS_TITLE = _("Inflow of the existing station over the years")


class Report(units.Report[ExistingStation, ExistingResults]):
    def summary(self) -> Text:
        return _(
            "an existing station of {capacity}, checked for a greatest inflow of {flow}",
            capacity=litres_per_second(self.unit.installed_capacity_lps),
            flow=litres_per_second(self.results.design_flow_lps),
        )

    def headlines(self) -> list[tuple[Text, Text | Quantity]]:
        share = 100 * self.results.design_flow_lps / self.unit.installed_capacity_lps
        return [
            (_("Installed capacity"), litres_per_second(self.unit.installed_capacity_lps)),
            (_("Greatest inflow"), litres_per_second(self.results.design_flow_lps)),
            (_("Share in use"), Quantity(share, "%", 0)),
        ]

    def figures(self) -> dict[str, Figure]:
        draw = partial(draw_flows, FLOWS_TITLE, self.inflow.years, self.inflow.flows)
        return {"flows": Figure("flows", FLOWS_TITLE, draw)}

    @cached_property
    def tables(self) -> Mapping[str, Table]:
        return {"inflow": self.inflow_table()}

    def setting(self) -> Text:
        return _(
            "{unit} is in service, with an installed capacity of {capacity}.",
            unit=self.title,
            capacity=litres_per_second(self.unit.installed_capacity_lps),
        )

    def chapter(self) -> Section:
        station, spare = self.unit, self.results.spare_capacity_lps
        opening = paragraph(
            _(
                "This station is already built. Only its capacity is checked here, against the "
                "flows of {table} and {figure}.",
                table=table_ref("inflow"),
                figure=figure_ref("flows"),
            ),
            self.upstream_sentence(),
        )
        verdict = paragraph(
            _(
                "Its installed capacity is {capacity}, and its greatest inflow {flow}.",
                capacity=litres_per_second(station.installed_capacity_lps),
                flow=litres_per_second(self.results.design_flow_lps),
            ),
            _("The capacity was informed by {who}.", who=station.informed_by)
            if station.informed_by
            else None,
            _("It has {flow} to spare, and need not be enlarged.", flow=litres_per_second(spare))
            if spare >= 0
            else self.checks[0].message,
        )
        blocks = (opening, self.table("inflow"), self.figures()["flows"], verdict)
        return self.chapter_of(blocks)
