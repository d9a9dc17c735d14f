"""A dry-weather intake, for the app and the memorial."""

from collections.abc import Mapping
from functools import cached_property, partial

from hydraulics.core.record import Column, Table
from hydraulics.core.sources import SAO_JOAO
from hydraulics.core.text import Quantity, Text, _, litres_per_second, metres
from hydraulics.units.dry_weather_intake import Intake, IntakeResults
from reports import units
from reports.document.inputs import input_rows, inputs_table
from reports.document.model import Block, Figure, Section
from reports.units.dry_weather_intake import box, prose, rating


class Report(units.Report[Intake, IntakeResults]):
    def summary(self) -> Text:
        return _(
            "a dry-weather intake on a drain of {drain}, with an orifice of {orifice}, for {flow}",
            drain=Quantity(self.unit.drain_diameter_mm, "mm"),
            orifice=Quantity(self.results.orifice_diameter_mm, "mm"),
            flow=litres_per_second(self.results.design_flow_lps),
        )

    def headlines(self) -> list[tuple[Text, Text | Quantity]]:
        results = self.results
        return [
            (_("Orifice"), Quantity(results.orifice_diameter_mm, "mm")),
            (_("Crest of the weir"), metres(results.weir_crest_m, 3)),
            (_("Design flow"), litres_per_second(results.design_flow_lps)),
            (_("Capacity"), litres_per_second(results.capacity_lps)),
            (_("Flow in a storm"), litres_per_second(results.storm_flow_lps)),
        ]

    def figures(self) -> dict[str, Figure]:
        curve = self.record.curves["rating"][0]
        return {
            "box": Figure("box", box.TITLE, partial(box.draw, self.unit, self.results)),
            "rating": Figure("rating", rating.TITLE, partial(rating.draw, self.results, curve)),
        }

    @cached_property
    def tables(self) -> Mapping[str, Table]:
        intake, results = self.unit, self.results
        levels = (
            (_("Ground"), intake.ground_m),
            (_("Water in a storm"), results.storm_level_m),
            (_("Highest crest allowed"), results.max_weir_level_m),
            (_("Crest of the weir"), results.weir_crest_m),
            (_("Invert of the drain"), intake.drain_invert_m),
            (_("Crown of the orifice"), results.orifice_crown_m),
            (_("Invert of the orifice"), results.orifice_invert_m),
            (_("Floor of the box"), results.box_floor_m),
            (_("Tailwater"), intake.tailwater_m),
        )
        data = input_rows(
            intake,
            *("drain_diameter_mm", "drain_invert_m", "ground_m", "tailwater_m", "step_m"),
            *("orifice_diameter_mm", "head_m", "discharge_coefficient", "head_from"),
        )
        return {
            "inflow": self.inflow_table(),
            "data": inputs_table(_("Data of the intake"), data),
            "levels": Table(
                _("Levels of the box, the weir and the drain"),
                (Column(_("Item")), Column(_("Level"), "m", 3)),
                tuple(row for row in levels if row[1] is not None),
            ),
            "rating": Table(
                _("Rating of the orifice"),
                (
                    Column(_("Head on the orifice"), "m", 3),
                    Column(_("Water level"), "m", 3),
                    Column(_("Flow"), "L/s", 2),
                ),
                tuple((row.head_m, row.level_m, row.flow_lps) for row in results.rating),
                _("The last row is the storm."),
                (SAO_JOAO,),
            ),
        }

    def criteria(self) -> Table:
        return self.criteria_of(input_rows(self.unit.criteria))

    def setting(self) -> Text:
        return _(
            "Sewage now runs in a storm drain of {diameter}, on which {unit} is to be built.",
            diameter=Quantity(self.unit.drain_diameter_mm, "mm"),
            unit=self.title,
        )

    def chapter(self) -> Section:
        return prose.chapter(self)

    def works(self) -> units.Works:
        return prose.works(self)

    def maintenance(self) -> tuple[Block, ...]:
        return prose.maintenance(self)
