"""A septic tank, for the app and the memorial."""

from collections.abc import Mapping
from functools import cached_property, partial

from hydraulics.core.record import Table
from hydraulics.core.text import Quantity, Text, _, metres, sides
from hydraulics.units.contribution import litres_per_day
from hydraulics.units.septic_tank import SepticTank, TankResults
from reports import units
from reports.document.inputs import input_rows
from reports.document.model import Block, Figure, Section
from reports.units.contribution import contribution_section
from reports.units.septic_tank import drawing, prose
from reports.units.septic_tank.maintenance import maintenance_blocks
from reports.units.septic_tank.staged import staged_sections
from reports.units.septic_tank.tables import dimensions_table


class Report(units.Report[SepticTank, TankResults]):
    def summary(self) -> Text:
        return _(
            "a septic tank of {volume} for a flow of {flow}",
            volume=prose.litres(self.results.built_volume_l),
            flow=litres_per_day(self.results.served.flow_lpd),
        )

    def headlines(self) -> list[tuple[Text, Text | Quantity]]:
        results = self.results
        lines: list[tuple[Text, Text | Quantity]] = [
            (_("Volume needed"), prose.litres(results.volume_l)),
            (_("Width × length"), sides(results.width_m, results.length_m)),
            (_("Useful depth"), metres(results.depth_m)),
        ]
        if sludge := results.sludge:
            lines.append((drawing.sludge_name(sludge), Quantity(sludge.area_m2, "m²", 2)))
        if results.siphon:
            lines.append((_("Flush"), prose.litres(results.siphon.flush_l)))
        return lines

    def figures(self) -> dict[str, Figure]:
        parts = self.unit, self.results
        figures = (
            Figure("section", drawing.SECTION_TITLE, partial(drawing.draw_section, *parts)),
            Figure("plan", drawing.PLAN_TITLE, partial(drawing.draw_plan, *parts)),
        )
        return units.by_key(figures)

    @cached_property
    def tables(self) -> Mapping[str, Table]:
        return {"dimensions": dimensions_table(self.unit, self.results)}

    def criteria(self) -> Table:
        results = self.results
        names = ["method", "people", "per_capita_lpd", "detention_days", "stored_sludge_l"]
        names += ["fresh_sludge_lpd", "cleaning_years", "coldest_month_c", "accumulation_days"]
        names += ["yearly_sludge_l", "bed_depth_m", "discharges_per_year"]
        if results.sludge and results.sludge.lime_kg:
            names.append("lime_g_per_l")
        names += ["min_width_m", "freeboard_m", "sewer_velocity_mps"]
        if results.siphon:
            names += ["connection_diameter_mm", "connection_length_m", "sewer_diameter_mm"]
            names.append("drawdown_m")
        rows = input_rows(self.unit.in_force(), *names)
        return self.criteria_of(rows)

    def chapter(self) -> Section:
        sections = (
            contribution_section(self, self.results.served),
            *prose.design_sections(self),
            *staged_sections(self),
            self.conclusion(),
        )
        opening = (prose.opening(self.unit),)
        return self.chapter_of(opening, sections)

    def works(self) -> units.Works:
        method = _(
            "The tank is built of concrete or rendered masonry, on a firm bed, clear of wells and "
            "foundations. Its covers can be lifted for desludging, and its inlet and outlet dip "
            "below the scum."
        )
        return units.Works(
            drawings=[_("Plan and section of the tank")],
            construction=[method],
            commissioning=[
                _("Fill it with water before it is backfilled, and see that none is lost.")
            ],
        )

    def maintenance(self) -> tuple[Block, ...]:
        return maintenance_blocks(self.unit, self.results)
