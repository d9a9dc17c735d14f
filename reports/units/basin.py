"""A basin, for the app and the memorial."""

from collections.abc import Iterator, Mapping
from functools import cached_property, partial

from hydraulics.core.flows import Flows
from hydraulics.core.record import Column, Table
from hydraulics.core.text import Quantity, Text, _, litres_per_second
from hydraulics.units.basin import Basin, BasinResults
from hydraulics.units.basin.inputs import PROJECTION_NAMES
from reports import units
from reports.charts import population
from reports.charts.flows import draw_flows
from reports.document.inputs import input_rows
from reports.document.model import Block, Figure, Section, figure_ref, paragraph, table_ref

FLOWS_TITLE = _("Flows of the basin over the years")


class Report(units.Report[Basin, BasinResults]):
    def summary(self) -> Text:
        return _(
            "a basin of {people} people and a maximum flow of {flow} in the last stage",
            people=Quantity(self.results.population[-1], decimals=0),
            flow=litres_per_second(self.results.max_lps[-1]),
        )

    def headlines(self) -> list[tuple[Text, Text | Quantity]]:
        results = self.results
        return [
            (_("Initial population"), Quantity(results.population[0], decimals=0)),
            (_("Final population"), Quantity(results.population[-1], decimals=0)),
            (_("Initial peak flow"), litres_per_second(results.peak_lps[0])),
            (_("Final maximum flow"), litres_per_second(results.max_lps[-1])),
        ]

    def figures(self) -> dict[str, Figure]:
        results, years, figures = self.results, self.inflow.years, []
        if curves := self.record.curves["projections"]:
            stages = list(zip(years, results.resident_population, strict=True))
            draw = partial(population.draw_projections, self.unit, curves, stages)
            figures.append(Figure("projections", population.TITLE, draw))
        own = Flows.model_construct(
            None, **{key: getattr(results, key) for key in Flows.model_fields}
        )
        figures.append(Figure("flows", FLOWS_TITLE, partial(draw_flows, FLOWS_TITLE, years, own)))
        return units.by_key(figures)

    @cached_property
    def tables(self) -> Mapping[str, Table]:
        results, basin = self.results, self.unit
        flows = {
            _("Domestic"): results.domestic_lps,
            _("Infiltration"): [results.infiltration_lps] * len(results.mean_lps),
            _("Point flows"): results.point_lps,
            _("Least"): results.min_lps,
            _("Mean"): results.mean_lps,
            _("Peak"): results.peak_lps,
            _("Maximum"): results.max_lps,
        }
        people = {
            _("Residents"): results.resident_population,
            _("Floating population"): results.floating_population,
            _("Total"): results.population,
        }
        tables = {
            "population": self.by_stage(_("Population by stage"), people, "", 0),
            "flows": self.by_stage(_("Flows by stage"), flows, "L/s", 2),
        }
        if basin.population_method == "census":
            columns = (Column(_("Year")), Column(_("Population"), decimals=0))
            rows = tuple((Quantity(census.year), census.population) for census in basin.censuses)
            tables["censuses"] = Table(_("Censuses"), columns, rows)
        if basin.point_flows:
            ends = (Column(_("First stage"), "L/s", 2), Column(_("Last stage"), "L/s", 2))
            points = tuple((p.name or None, p.initial_lps, p.final_lps) for p in basin.point_flows)
            tables["points"] = Table(_("Point flows"), (Column(_("Name")), *ends), points)
        return tables

    def criteria(self) -> Table:
        names = ["per_capita_lpd", "floating_per_capita_lpd", "return_ratio", "k1", "k2", "k3"]
        if self.results.infiltration_lps:
            names += ["infiltration_lps_per_km", "network_km"]
        return self.criteria_of(input_rows(self.unit, *names))

    def setting(self) -> Text:
        people = [Quantity(self.results.population[stage], decimals=0) for stage in (0, -1)]
        sentence = _("{unit} has {people} people.", unit=self.title, people=people[0])
        if people[0] != people[1]:
            sentence = _(
                "{unit} has {first} people in the first stage, and {last} in the last.",
                unit=self.title,
                first=people[0],
                last=people[1],
            )
        if self.unit.population_method == "zone" and self.unit.area_ha:
            area = Quantity(self.unit.area_ha, "ha")
            return _("{text} It covers {area}.", text=sentence, area=area)
        return sentence

    def chapter(self) -> Section:
        opening = paragraph(
            _("This chapter turns the basin's population into the flows that the works must carry.")
        )
        sections = (
            self.section("population", _("Population"), *self._population()),
            self.section("flows", _("Flows"), *self._flows()),
        )
        return self.chapter_of((opening,), sections)

    def _method(self) -> Text:
        basin = self.unit
        match basin.population_method:
            case "typed":
                return _("The population of each stage is project data.")
            case "census":
                return _(
                    "The resident population is projected from the censuses of {table}. {figure} "
                    "compares the curves that they allow. The projection adopted is the {curve}.",
                    table=table_ref("censuses"),
                    figure=figure_ref("projections"),
                    curve=PROJECTION_NAMES[basin.projection],
                )
            case "zone":
                return _(
                    "The basin lies in a larger zone whose population is known. That is taken as "
                    "evenly spread, so the basin's share of it is its share of the area."
                )
            case "lots":
                if basin.occupancy:
                    return _("The population is counted from the lots occupied in each stage.")
                return _("The population is that of saturation, with every lot occupied.")

    def _population(self) -> Iterator[Block]:
        floating = _("The floating population is counted in full, as at the height of the season.")
        yield paragraph(
            self._method(),
            floating if any(self.results.floating_population) else None,
            _("{table} gives the result.", table=table_ref("population")),
        )
        if "censuses" in self.tables:
            yield self.table("censuses")
            yield self.figures()["projections"]
        yield from self.steps("population")
        yield self.table("population")

    def _flows(self) -> Iterator[Block]:
        yield paragraph(
            _(
                "The domestic flow is the share of the water used that returns to the sewer. The "
                "coefficients of variation apply to it alone: infiltration and point flows are "
                "steady."
            ),
            _(
                "The point flows of {table} change at a steady rate between the first stage and "
                "the last.",
                table=table_ref("points"),
            )
            if "points" in self.tables
            else None,
        )
        if "points" in self.tables:
            yield self.table("points")
        yield from self.steps("infiltration")
        stages = self.inflow.stages
        for index in sorted({0, len(stages) - 1}):
            yield paragraph(_("In stage “{stage}”:", stage=stages[index].name))
            yield from self.steps(f"stage:{index}")
        yield paragraph(
            _(
                "{table} and {figure} give every stage.",
                table=table_ref("flows"),
                figure=figure_ref("flows"),
            ),
            _(
                "The basin also passes on what it receives, which adds {flow} to the last stage's "
                "maximum.",
                flow=litres_per_second(self.inflow.flows.max_lps[-1]),
            )
            if self.inflow.design_lps
            else None,
        )
        yield self.table("flows")
        yield self.figures()["flows"]
