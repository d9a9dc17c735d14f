"""The tables that have a row for each band, or for each period in a band."""

from collections.abc import Iterator
from itertools import groupby

from hydraulics.core.record import Cell, Column, Table
from hydraulics.core.text import Quantity, Span, Text, _, flow_decimals, metres, year
from hydraulics.units.inverted_siphon.cleaning import Cleaning
from hydraulics.units.inverted_siphon.inputs import InvertedSiphon
from hydraulics.units.inverted_siphon.labels import barrel_choices, barrel_label, sizes_label
from hydraulics.units.inverted_siphon.results import BandResult, SiphonResults

FULL_SEWER = _("A dash marks a flow beyond the inlet sewer's capacity, and beyond the design flow.")


class BandTables:
    def __init__(self, siphon: InvertedSiphon, results: SiphonResults) -> None:
        self.siphon, self.results = siphon, results
        self.flow = Column(_("Flow"), "L/s", flow_decimals(results.bands[0].max_flow_lps))
        self.barrels = Column(_("Open barrels"))
        self.inlet_level = Column(_("Water level in the inlet chamber"), "m", 2)

    def bands(self) -> Table:
        note = _("With weirs, the loss is that of the last barrel to open, with its weir's.")
        return Table(
            _("Operating bands, with their ranges of velocity and head loss"),
            (
                self.flow,
                self.barrels,
                Column(_("Diameter"), "mm", 0),
                Column(_("Velocity"), "m/s", 2),
                Column(_("Head loss"), "m", 2),
            ),
            tuple(row for band in self.results.bands for row in self._band_rows(band)),
            note if self.results.weirs else None,
        )

    def _band_rows(self, band: BandResult) -> Iterator[tuple[Cell, ...]]:
        flows = Span(band.min_flow_lps, band.max_flow_lps)
        losses = Span(band.min_head_loss_m, band.max_head_loss_m)
        for row, group in enumerate(band.velocities):
            size, speeds = (
                Quantity(group.diameter_mm),
                Span(group.min_velocity_mps, group.max_velocity_mps),
            )
            yield (
                ("", "", size, speeds, "")
                if row
                else (flows, self._name(band), size, speeds, losses)
            )

    def periods(self, horizon: float) -> Table:
        rows = []
        for period in self.results.periods:
            band = self.results.bands[period.band]
            remark: Text | str = ""
            if period.overloaded:
                remark = _("beyond capacity")
            elif period.to_year > horizon:
                remark = _("projected past year {year}", year=year(horizon))
            years = Span(period.from_year, period.to_year)
            rows.append((self._name(band), sizes_label(band.barrels_mm), years, remark))
        return Table(
            _("Years of operation of each set of barrels"),
            (
                self.barrels,
                Column(_("Diameters"), "mm"),
                Column(_("Years"), decimals=1),
                Column(_("Remark")),
            ),
            tuple(rows),
        )

    def cleaning(self, cleaning: Cleaning) -> Table:
        rows = []
        for band, grouped in groupby(cleaning.moments, lambda moment: moment.band):
            moments = list(grouped)
            means, peaks = [m.mean_mps for m in moments], [m.peak_mps for m in moments]
            rows.append(
                (
                    self._name(self.results.bands[band]),
                    Span(moments[0].year, moments[-1].year),
                    Span(min(means), max(means)),
                    Span(min(peaks), max(peaks)),
                )
            )
        return Table(
            _("Velocity in the slowest open barrel"),
            (
                self.barrels,
                Column(_("Years"), decimals=1),
                Column(_("At the mean flow"), "m/s", 2),
                Column(_("At the peak flow"), "m/s", 2),
            ),
            tuple(rows),
        )

    def inlet_levels(self) -> Table:
        return Table(
            _("Water levels in the inlet chamber"),
            (self.barrels, self.flow, Column(_("y/D in the sewer"), decimals=2), self.inlet_level),
            tuple(
                (self._name(band), band.max_flow_lps, band.inlet_depth_ratio, band.inlet_level_m)
                for band in self.results.bands
            ),
            self._full_sewer_note(),
        )

    def outlet_levels(self) -> Table:
        outlet_level = Column(_("Water level in the outlet chamber"), "m", 2)
        return Table(
            _("Water levels in the outlet chamber"),
            (self.flow, self.inlet_level, Column(_("Head loss"), "m", 2), outlet_level),
            tuple(
                (band.max_flow_lps, band.inlet_level_m, band.max_head_loss_m, band.outlet_level_m)
                for band in self.results.bands
            ),
            self._outlet_note(),
        )

    def _outlet_note(self) -> Text | None:
        if self.siphon.outlet_sewer.invert_m is None:
            return self._full_sewer_note()
        return _(
            "These levels leave the barrels the whole of H. The true level is set by the outlet "
            "sewer as given: {level} at the design flow. {dash}",
            level=metres(self.results.outlet_max_level_m),
            dash=self._full_sewer_note() or "",
        )

    def _full_sewer_note(self) -> Text | None:
        full = self.results.bands[-1].inlet_level_m is None
        return FULL_SEWER if full else None

    def _name(self, band: BandResult) -> Text | str:
        if self.siphon.control == "side_weirs":
            return barrel_label(band.barrels)
        return barrel_choices(band.barrels, self.results.barrels_mm)
