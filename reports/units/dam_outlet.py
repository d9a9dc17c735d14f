"""A dam outlet, for the app and the memorial."""

from collections.abc import Iterator, Mapping
from functools import cached_property

from hydraulics.core.record import Cell, Column, Table
from hydraulics.core.sources import DAEE
from hydraulics.core.text import Quantity, Text, _, flow_decimals, litres_per_second, metres
from hydraulics.units.dam_outlet import DamOutlet, DamOutletResults
from hydraulics.units.dam_outlet.catalogue import FITTINGS, MATERIALS
from reports import units
from reports.document.inputs import input_rows, inputs_table
from reports.document.model import Block, Figure, Section, figure_ref, paragraph, table_ref
from reports.document.tables import with_total
from reports.units import siphonage
from reports.units.siphonage import diameter

LEVEL_NAMES = (_("lowest level"), _("highest level"))


class Report(units.Report[DamOutlet, DamOutletResults]):
    def summary(self) -> Text:
        return _(
            "a siphon outlet of {diameter} over a dam, for a least flow of {flow}",
            diameter=diameter(self.results.diameter_mm),
            flow=litres_per_second(self.results.flow_lps),
        )

    def headlines(self) -> list[tuple[Text, Text | Quantity]]:
        results = self.results
        labels = (_("Capacity at the lowest level"), _("Capacity at the highest level"))
        capacities = (
            siphonage.flow_headline(level.capacity_lps, (level.vapour_margin_m or 0) < 0)
            for level in results.operations
        )
        return [
            (_("Diameter needed"), diameter(results.required_diameter_mm)),
            (_("Diameter adopted"), diameter(results.diameter_mm)),
            *zip(labels, capacities, strict=False),
            siphonage.pressure_headline(results.crest_pressure_m),
        ]

    def figures(self) -> dict[str, Figure]:
        results, levels = self.results, self.results.operations
        return siphonage.siphon_figures(
            self.record,
            list(zip(LEVEL_NAMES, (level.stations for level in levels), strict=False)),
            [(level.head_m, level.capacity_lps) for level in levels],
            wanted_lps=results.flow_lps,
            ambient=results.ambient,
            criteria=self.unit.criteria,
        )

    @cached_property
    def tables(self) -> Mapping[str, Table]:
        tables = {"sizes": self._sizes()}
        if self.results.fitting_lengths_m:
            tables["fittings"] = self._fittings()
        if self.unit.crest:
            title = _("Heads along the pipe, at the lowest level")
            tables["stations"] = siphonage.stations_table(title, self.results.min_level.stations)
        return tables | {"inputs": inputs_table(_("Data of the dam outlet"), self._inputs())}

    def _inputs(self) -> Iterator[tuple[Cell, ...]]:
        outlet = self.unit
        yield _("Least flow Q7,10"), litres_per_second(self.results.flow_lps), _("project data")
        yield from input_rows(outlet, "head_m", "max_head_m", "length_m", "diameter_mm")
        if outlet.material:
            yield _("Material"), MATERIALS[outlet.material].name, _("project data")
        origin = _("project data") if outlet.hazen_williams_c else DAEE
        yield _("Hazen-Williams C"), Quantity(outlet.coefficient), origin
        if outlet.crest:
            yield from input_rows(outlet.crest, within=_("Crest of the siphon"))

    def _sizes(self) -> Table:
        columns = (
            Column(_("Diameter"), "mm", 0),
            Column(_("Length with the fittings"), "m", 2),
            Column(_("Capacity"), "L/s", flow_decimals(self.results.flow_lps)),
        )
        rows = tuple((s.diameter_mm, s.total_length_m, s.capacity_lps) for s in self.results.sizes)
        return Table(_("Capacity by diameter, at the lowest level"), columns, rows)

    def _fittings(self) -> Table:
        outlet, results = self.unit, self.results
        columns = (
            Column(_("Fitting")),
            Column(_("Quantity"), decimals=0),
            Column(_("Before the crest"), decimals=0),
            Column(_("Term a"), "m", 3),
            Column(_("Term b"), decimals=2),
            Column(_("Equivalent length"), "m", 2),
        )
        rising = dict(outlet.rising_fittings) if self.steps("rising") else {}
        rows: list[tuple[Cell, ...]] = []
        for key, count in outlet.fittings.present():
            fitting, length_m = FITTINGS[key], results.fitting_lengths_m[key]
            rows.append(
                (fitting.name, count, rising.get(key), fitting.fixed_m, fitting.diameters, length_m)
            )
        sums = (outlet.fittings.fixed_m, outlet.fittings.diameters, results.equivalent_length_m)
        note = _(
            "The last column is for all the pieces of a row, at the adopted diameter. The totals "
            "count every piece."
        )
        title = _("Fittings and their equivalent lengths")
        return with_total(
            Table(title, columns, (*rows, (_("Total"), "", "", *sums)), note, (DAEE,))
        )

    def criteria(self) -> Table:
        names = ["min_diameter_mm", "diameters_mm", "max_velocity_mps"]
        if self.unit.crest:
            names += ["max_crest_height_m", "min_vapour_margin_m"]
        rows = input_rows(self.unit.criteria, *names)
        return self.criteria_of(rows)

    def works(self) -> units.Works:
        return siphonage.works()

    def maintenance(self) -> tuple[Block, ...]:
        return siphonage.upkeep(
            _(
                "Test the outlet before each dry season. Whenever the spillway stops running, "
                "keep at least {flow} flowing downstream.",
                flow=litres_per_second(self.results.flow_lps),
            )
        )

    def chapter(self) -> Section:
        sections = (
            self.section("diameter", _("Diameter"), *self._diameter()),
            self.section("capacity", _("Capacity"), *self._capacity()),
            self.section("pressures", _("Pressure at the crest"), *self._pressures()),
            self.conclusion(),
        )
        return self.chapter_of(self._opening(), sections)

    def _opening(self) -> Iterator[Block]:
        yield paragraph(
            _(
                "In a drought the reservoir falls below its spillway, yet the stream must go on "
                "receiving its least flow, Q7,10: the lowest mean of seven days with a return "
                "period of ten years. A siphon laid over the dam releases it with no cut through "
                "the embankment."
            ),
            _(
                "{table} holds the data, and {figure} shows the pipe at the reservoir's lowest "
                "level.",
                table=table_ref("inputs"),
                figure=figure_ref("profile"),
            ),
            _("The flows that reach it from other units are passed on, and do not size it.")
            if self.inflow.design_lps
            else None,
            siphonage.BROKEN if self.results.column_breaks else None,
        )
        yield self.table("inputs")
        yield self.figures()["profile"]

    def _diameter(self) -> Iterator[Block]:
        results, has_fittings = self.results, "fittings" in self.tables
        yield paragraph(
            _(
                "The diameter needed is that at which the least flow spends the whole head of the "
                "lowest level, by the Hazen-Williams formula."
            ),
            _(
                "Each fitting counts as a length of pipe a + b·D ({table}), so the diameter is "
                "found by trial.",
                table=table_ref("fittings"),
            )
            if has_fittings
            else _("No fittings were given, so no local loss is counted."),
        )
        if has_fittings:
            yield self.table("fittings")
        yield from self.steps("sizing")
        yield paragraph(
            _(
                "The flow needs {needed}, and the least diameter against clogging is {least}. The "
                "project adopts {adopted}, taken as the bore.",
                needed=diameter(results.required_diameter_mm),
                least=diameter(self.unit.criteria.min_diameter_mm),
                adopted=diameter(results.diameter_mm),
            ),
            _("{table} compares the neighbouring sizes.", table=table_ref("sizes")),
        )
        yield self.table("sizes")

    def _capacity(self) -> Iterator[Block]:
        results = self.results
        yield paragraph(_("With the adopted pipe fully open, at the lowest level:"))
        yield from self.steps("length")
        yield from self.steps("min_level")
        if results.max_level:
            yield paragraph(_("At the highest level:"))
            yield from self.steps("max_level")
        yield paragraph(
            _(
                "The capacity at the lowest level is {capacity}, against a least flow of {flow}. "
                "{figure} gives it at other levels.",
                capacity=litres_per_second(results.capacity_lps),
                flow=litres_per_second(results.flow_lps),
                figure=figure_ref("rating"),
            )
        )
        yield self.figures()["rating"]

    def _pressures(self) -> Iterator[Block]:
        outlet, results = self.unit, self.results
        if not outlet.crest or results.vapour_margin_m is None:
            yield paragraph(siphonage.NO_CREST)
            return
        yield siphonage.limits_paragraph(results.ambient, outlet.altitude_m)
        yield from self.steps("density")
        yield from self.steps("limits")
        yield paragraph(
            _(
                "The pressure is checked at the pipe's capacity, since an open siphon carries "
                "that and not the least flow."
            ),
            _("Every fitting but the exit is taken to lie before the crest, for safety.")
            if outlet.crest.local_k is None and not outlet.fittings_before_crest
            else None,
            _("At the lowest level:"),
        )
        yield from self.steps("rising")
        yield from self.steps("crest:min_level")
        if results.max_level:
            yield paragraph(_("At the highest level:"))
            yield from self.steps("crest:max_level")
        yield paragraph(
            _("The least margin is {margin}.", margin=metres(results.vapour_margin_m)),
            _(
                "{table} and {figure} follow the pressure along the pipe.",
                table=table_ref("stations"),
                figure=figure_ref("pressures"),
            ),
        )
        yield self.table("stations")
        yield self.figures()["pressures"]
