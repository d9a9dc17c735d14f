"""How the siphon is to be built, run and kept."""

from collections.abc import Iterator
from itertools import pairwise

from hydraulics.core.text import Text, _, litres_per_second, year
from hydraulics.units.inverted_siphon.labels import barrel_label, year_ranges
from reports.document.model import Block, Items, paragraph
from reports.units import Works, routine_of_upkeep
from reports.units.inverted_siphon.hydraulic_prose import SiphonReport


def siphon_works(report: SiphonReport) -> Works:
    return Works(
        drawings=[_("Plan and profile of the siphon"), _("Plans and sections of the chambers")],
        construction=[
            _(
                "The barrels are laid side by side under the obstacle, with smooth bends, and are "
                "tested for leaks before they are covered. Any ballast goes on before the trench "
                "is allowed to flood. The chambers' floors are set by levelling, since the "
                "difference between them drives the flow."
            )
        ],
        commissioning=[
            _("Flush each barrel, and draw a gauge through it from one chamber to the other."),
            _("Fit the stop-logs in every groove, and see that they seal.")
            if not report.results.weirs
            else _("Survey the crests of the weirs, and compare their levels with the design."),
        ],
        equipment=[_("Cleaning bucket, with its cables and winches")],
    )


def maintenance_blocks(report: SiphonReport) -> tuple[Block, ...]:
    routine = routine_of_upkeep(_routine(report))
    if report.results.weirs or len(report.results.bands) == 1:
        return routine
    lead = paragraph(
        _(
            "The stop-logs are to be set as below. The years are forecasts: what calls for a "
            "change is the measured maximum flow."
        )
    )
    return (lead, Items(tuple(_settings(report))), *routine)


def _settings(report: SiphonReport) -> Iterator[Text]:
    bands, horizon = report.results.bands, report.inflow.years[-1]
    first, *later = report.results.periods
    yield _("At the start, open {barrels}.", barrels=barrel_label(bands[first.band].barrels))
    for before, after in pairwise([first, *(p for p in later if p.from_year <= horizon)]):
        if before.band != after.band:
            yield _(
                "When the maximum flow passes {flow}, about year {year}, change to {barrels}.",
                flow=litres_per_second(bands[min(before.band, after.band)].max_flow_lps),
                year=year(after.from_year),
                barrels=barrel_label(bands[after.band].barrels),
            )


def _routine(report: SiphonReport) -> Iterator[Text]:
    results = report.results
    yield _(
        "Inspect both chambers regularly, and after every storm. Remove floating matter and "
        "grease, and see that the vent and the overflow are clear."
    )
    if results.weirs:
        yield _(
            "Note the flow at which each weir starts to spill. If it falls, the barrels before it "
            "hold a deposit."
        )
    else:
        yield _(
            "Note the two water levels at each visit. A difference greater than the characteristic "
            "curve gives for that flow is the first sign of a deposit."
        )
    if results.missed_cleaning_periods:
        yield _(
            "In years {years} the flow does not clean the barrels. Flush or dredge them on a "
            "schedule then, and shorten it if deposits are found.",
            years=year_ranges(results.missed_cleaning_periods),
        )
    if results.weirs:
        yield _(
            "Keep the weirs' crests free of rags. Flush the barrels behind them, where sewage "
            "stands still between spills."
        )
    else:
        yield _("Flush a barrel before closing it, so that no sewage turns septic inside.")
    yield _(
        "Clear stones and packed sand with a bucket drawn through the barrel by cable, from one "
        "chamber to the other."
    )
    if 0 < results.standby_capacity_lps < results.design_flow_lps:
        yield _(
            "Close the largest barrel only while the flow is below {flow}.",
            flow=litres_per_second(results.standby_capacity_lps),
        )
