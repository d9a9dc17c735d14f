"""A pump station, for the app and the memorial."""

from collections.abc import Mapping
from functools import cached_property, partial

from hydraulics.core.record import Table
from hydraulics.core.text import Listing, Quantity, Text, _, litres_per_second, metres
from hydraulics.units.pump_station import PumpStation, StationResults
from reports import units
from reports.document.inputs import input_rows
from reports.document.model import Block, Figure, Section
from reports.units.pump_station import (
    head_chart,
    main_profile,
    pump_prose,
    routines,
    tables,
    well_section,
    works_prose,
)


class Report(units.Report[PumpStation, StationResults]):
    @property
    def _pumps(self) -> Text:
        return _("{duty} + {standby}", duty=self.unit.duty_pumps, standby=self.unit.standby_pumps)

    @property
    def _main(self) -> Text:
        sizes = dict.fromkeys(p.diameter_mm for p in self.results.pipes if p.role == "main")
        return _(
            "{length}, Ø {sizes} mm",
            length=Quantity(self.unit.main_length_m, "m"),
            sizes=Listing(tuple(sizes), "/"),
        )

    def summary(self) -> Text:
        return _(
            "a station of {pumps} pumps, for {flow} at {head}, and its force main of {main}",
            pumps=self._pumps,
            flow=litres_per_second(self.results.design_flow_lps),
            head=metres(self.results.total_head_m),
            main=self._main,
        )

    def headlines(self) -> list[tuple[Text, Text | Quantity]]:
        results = self.results
        lines: list[tuple[Text, Text | Quantity]] = [
            (_("Design flow"), litres_per_second(results.design_flow_lps)),
            (_("Total head"), metres(results.total_head_m)),
            (_("Power"), Quantity(results.power_cv, "cv", 2)),
            (_("Pumps"), self._pumps),
            (_("Force main"), self._main),
        ]
        if results.operating_points:
            point = results.operating_points.min_level
            flow = litres_per_second(point.flow_lps) if point else _("none")
            lines.insert(2, (_("Operating flow"), flow))
        return lines

    def figures(self) -> dict[str, Figure]:
        station, results = self.unit, self.results
        title = head_chart.title(station)
        figures = (
            Figure("curves", title, partial(head_chart.draw, station, results, self.record)),
            Figure("well", well_section.TITLE, partial(well_section.draw, station, results)),
            Figure("main", main_profile.TITLE, partial(main_profile.draw, station, results)),
        )
        return units.by_key(figures)

    @cached_property
    def tables(self) -> Mapping[str, Table]:
        return {
            "inflow": self.inflow_table(),
            **tables.tables(self.unit, self.results, self.inflow),
        }

    def criteria(self) -> Table:
        rows = [*input_rows(self.unit, "cycle_min"), *input_rows(self.unit.criteria)]
        return self.criteria_of(rows)

    def chapter(self) -> Section:
        sections = (*pump_prose.sections(self), *works_prose.sections(self), self.conclusion())
        opening = pump_prose.opening(self)
        return self.chapter_of(opening, sections)

    def works(self) -> units.Works:
        return routines.works(self)

    def maintenance(self) -> tuple[Block, ...]:
        return routines.maintenance(self)
