"""A filter plant, for the app and the memorial."""

from collections.abc import Mapping
from functools import cached_property, partial

from hydraulics.core.record import Table
from hydraulics.core.text import Quantity, Text, _, metres, sides
from hydraulics.units.filter_plant import FilterPlant, PlantResults
from reports import units
from reports.document.inputs import input_rows
from reports.document.model import Block, Figure, Section
from reports.units.contribution import contribution_section, people_count
from reports.units.filter_plant import drawing, prose
from reports.units.filter_plant.maintenance import maintenance_blocks
from reports.units.filter_plant.tables import levels_table, routine_table


class Report(units.Report[FilterPlant, PlantResults]):
    def summary(self) -> Text:
        return _(
            "a plant of three stone filters and a sand filter, for a population of {people}",
            people=people_count(self.results.served),
        )

    def headlines(self) -> list[tuple[Text, Text | Quantity]]:
        results = self.results
        return [
            (_("Daily flow"), Quantity(results.served.flow_lpd / 1000, "m³/d", 1)),
            (_("Stone needed"), Quantity(results.stone_m3, "m³", 1)),
            (_("Each filter"), sides(results.built.width_m, results.built.length_m)),
            (_("First bed"), metres(results.built.beds_m[0])),
            (_("Area taken"), Quantity(results.footprint_m2, "m²", 1)),
        ]

    def figures(self) -> dict[str, Figure]:
        parts = self.unit, self.results
        figures = (
            Figure("profile", drawing.PROFILE_TITLE, partial(drawing.draw_profile, *parts)),
            Figure("plan", drawing.PLAN_TITLE, partial(drawing.draw_plan, *parts)),
        )
        return units.by_key(figures)

    @cached_property
    def tables(self) -> Mapping[str, Table]:
        return {"levels": levels_table(self.results), "routine": routine_table(self.unit)}

    def criteria(self) -> Table:
        plant = self.unit.in_force()
        rows = input_rows(
            plant,
            *("people", "per_capita_lpd"),
            "bod_mg_per_l" if plant.bod_mg_per_l else "bod_g_per_person_day",
            *("climate", "load_kg_per_m3_day", "rate_m3_per_m2_day", "length_ratio"),
            *("min_first_bed_m", "max_first_bed_m", "max_filter_length_m"),
            *("sand_m", "drop_m", "wall_m", "people_per_tank"),
            *("inlet_invert_m", "receiving_level_m", "ground_m"),
        )
        return self.criteria_of(rows)

    def chapter(self) -> Section:
        sections = (
            contribution_section(self, self.results.served),
            *prose.design_sections(self),
            self.conclusion(),
        )
        return self.chapter_of(prose.OPENING, sections)

    def works(self) -> units.Works:
        method = _(
            "The chambers are built of concrete or rendered masonry, with their openings set by "
            "levelling. The stone and the sand are graded and washed before they are placed."
        )
        return units.Works(
            drawings=[_("Plan, section and hydraulic profile of the plant")],
            construction=[method],
            commissioning=[
                _("Fill it with water before it is backfilled, and see that none is lost."),
                _("Run clean water through it, and compare its levels with the hydraulic profile."),
            ],
            equipment=[_("Rake, shovel and wheelbarrow")],
        )

    def maintenance(self) -> tuple[Block, ...]:
        return maintenance_blocks(self.results)
