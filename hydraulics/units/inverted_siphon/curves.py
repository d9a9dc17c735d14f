"""The lines that the siphon's charts plot."""

from collections.abc import Iterator, Sequence

import numpy as np

from hydraulics.core.flows import Inflow
from hydraulics.core.record import Curve
from hydraulics.units.inverted_siphon.bands import Band, WeirBand
from hydraulics.units.inverted_siphon.results import SiphonResults
from hydraulics.units.inverted_siphon.timeline import straight_periods

# The characteristic curves go on to this multiple of the greatest head loss.
HEAD_REACH = 1.3


def siphon_curves(
    bands: Sequence[Band], inflow: Inflow, results: SiphonResults
) -> dict[str, tuple[Curve, ...]]:
    head_m = results.max_head_loss_m
    # Evenly spaced in flow, which grows as the root of the loss. All bands share these heads,
    # so each barrel is solved once for each.
    heads = sorted({head_m, *(head_m * HEAD_REACH * (step / 24) ** 2 for step in range(25))})
    characteristic, path, velocities = [], [], []
    for index, (band, result) in enumerate(zip(bands, results.bands, strict=True)):
        reach = [h for h in heads if h <= head_m] if isinstance(band, WeirBand) else heads
        characteristic.append(Curve.through(index, ((sum(band.flows_at(h)), h) for h in reach)))
        low_m = result.min_head_loss_m
        used = [(h, band.flows_at(h)) for h in (low_m, *(h for h in heads if low_m < h <= head_m))]
        path.append(Curve.through(index, ((sum(flows), h) for h, flows in used)))
        for group in result.velocities:
            at = band.numbers.index(group.barrels[0])
            points = ((sum(flows), band.barrels[at].velocity(flows[at])) for _h, flows in used)
            velocities.append(Curve.through(group.diameter_mm, points))
    return {
        "characteristic": tuple(characteristic),
        "path": tuple(path),
        "band_velocities": tuple(velocities),
        "slowest_velocities": tuple(_slowest_velocities(bands, inflow)),
        "flows": tuple(_flows(inflow, results)),
    }


def _slowest_velocities(bands: Sequence[Band], inflow: Inflow) -> Iterator[Curve]:
    # With stop-logs the velocity is all but straight within a period; weirs put kinks in it.
    samples = 41 if isinstance(bands[0], WeirBand) else 3
    moments = [
        (float(year), bands[period.band])
        for period in straight_periods([band.capacity_lps for band in bands], inflow)
        for year in np.linspace(period.from_year, period.to_year, samples)
    ]
    for key, flow_at in (("mean", inflow.mean_at), ("peak", inflow.peak_at)):
        yield Curve.through(key, ((y, band.slowest_velocity(flow_at(y))) for y, band in moments))


def _flows(inflow: Inflow, results: SiphonResults) -> Iterator[Curve]:
    """The three flows at the stages, and the maximum on to the year that fills the siphon."""
    years = inflow.years
    yield Curve("mean", years, inflow.flows.mean_lps)
    yield Curve("peak", years, inflow.flows.peak_lps)
    yield Curve("max", years, inflow.flows.max_lps)
    ends = (years[-1], results.periods[-1].to_year)
    yield Curve.through("max_beyond", ((end, inflow.max_at(end)) for end in ends))
