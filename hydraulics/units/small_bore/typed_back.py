"""Typed values: the design that they may keep, and the allowance for their rounding."""

from collections.abc import Sequence
from dataclasses import replace

from hydraulics.core.printed import LENGTH_ROUNDING_M, LEVEL_ROUNDING_M
from hydraulics.units.sewers.allowance import allowance_of
from hydraulics.units.sewers.results import Allowance, Reach
from hydraulics.units.sewers.tree import Tree
from hydraulics.units.sewers.typed_back import Course, as_typed, is_typed_back, reasons_as_typed
from hydraulics.units.small_bore.full_pipes import raise_grade_line
from hydraulics.units.small_bore.layout import Section
from hydraulics.units.small_bore.open_pipes import add_stream
from hydraulics.units.small_bore.results import SectionResult
from hydraulics.units.small_bore.sites import Site

# A loss goes with the length, and nearly with the square of a flow that grows with the length.
_LOSS_POWER = 3


def first_to_differ(
    tree: Tree, typed: Sequence[Section], own: Sequence[Section], designs: Sequence[SectionResult]
) -> dict[int, Section]:
    """On each path, the first of `own` that was not designed as typed, with more of it fixed.

    What differs further down may only follow from that, and so may its line from its diameter.
    """
    differing: dict[int, Section] = {}
    unsettled = set[int]()
    for index in tree.downward:
        section, kept, design = typed[index], own[index], designs[index]
        if unsettled.isdisjoint(tree.arriving[index]):
            if section.diameter_mm not in (None, design.diameter_mm):
                differing[index] = kept.model_copy(update={"diameter_mm": section.diameter_mm})
            elif kept.has_typed_line or is_typed_back(section, _course(design)):
                continue
            else:
                differing[index] = section.model_copy(update={"diameter_mm": kept.diameter_mm})
        unsettled.add(index)
    return differing


def retyped(site: Site, section: Section, design: SectionResult) -> Site:
    """With all that was chosen for `design`, and the section as it is typed."""
    pipes = site.pipes if section.diameter_mm is None else [site.pipe_of(design)]
    return replace(site, section=section, pipes=pipes)


def onto_typed(run: Sequence[Site], designs: Sequence[SectionResult]) -> list[SectionResult] | None:
    """Of sections that are laid together. None unless all that is typed is from `designs`."""
    pairs = list(zip(run, designs, strict=True))
    if not all(is_typed_back(site.section, _course(design)) for site, design in pairs):
        return None
    results = [_moved(site, design) for site, design in pairs]
    if results[0].runs_full:
        raise_grade_line(results)
    return results


def add_allowances(run: Sequence[Site], results: Sequence[SectionResult]) -> None:
    """The grade line of full pipes stands on every level and loss of their run."""
    for site, result in zip(run, results, strict=True):
        result.allowance = allowance_of(site.section, result)
    levels = [max(own.up_m, own.down_m) for result in results if (own := result.allowance)]
    if not (levels and results[0].runs_full):
        return
    losses_m = sum(
        (r.head_loss_m or 0) * _LOSS_POWER * LENGTH_ROUNDING_M / r.length_m for r in results
    )
    for result in results:
        own = result.allowance or Allowance(LEVEL_ROUNDING_M, LEVEL_ROUNDING_M, 0, 0)
        own.flow_depth_m = max(levels) + losses_m - min(own.up_m, own.down_m)
        result.allowance = own


def _course(design: SectionResult) -> Course:
    return Course(design.invert_up_m, design.invert_down_m, design.slope)


def _moved(site: Site, design: SectionResult) -> SectionResult:
    section, result = site.section, replace(design)
    result.invert_up_m, result.invert_down_m, result.slope = as_typed(section, _course(design))
    result.depth_up_m = result.ground_up_m - result.invert_up_m
    result.depth_down_m = result.ground_down_m - result.invert_down_m
    result.cover_m = min(result.depth_up_m, result.depth_down_m) - design.height_m
    result.depth_reason, result.slope_reason = reasons_as_typed(
        section, design.depth_reason, design.slope_reason
    )

    def lifted(level_m: float, at_m: float) -> float:
        return (
            level_m + result.invert_up_m - design.invert_up_m - (result.slope - design.slope) * at_m
        )

    result.reaches = tuple(
        Reach(start_m, end_m, lifted(up_m, start_m), lifted(down_m, end_m))
        for start_m, end_m, up_m, down_m in design.reaches
    )
    if not result.runs_full:
        add_stream(result, site.pipe_of(result).stream(result.flow_lps, result.slope))
    return result
