"""The choices of a search, in sections where some of them have since been typed as printed."""

from collections.abc import Iterator, Sequence
from copy import copy
from itertools import combinations

from hydraulics.units.network.design_basis import Study
from hydraulics.units.network.found import Found
from hydraulics.units.network.layout import Choice, Section
from hydraulics.units.network.least_cost.keeping import choices_that_still_fit
from hydraulics.units.sewers.typed_back import Course, as_typed, is_typed_back

_FIXABLE = ("diameter_mm", "slope", "invert_up_m", "invert_down_m")


def with_typed_back(
    study: Study, found: Found, choices: Sequence[Choice | None]
) -> list[Choice | None]:
    """`choices`, and those that would still fit but for values that were typed back from them."""
    sections, kept = study.network.sections, list(choices)
    edited = [i for i, choice in enumerate(kept) if not (choice or sections[i].is_settled)]
    for keys in _ways_to_blank([sections[index] for index in edited]):
        blanked, before = list(sections), copy(study)
        for index in edited:
            blanked[index] = sections[index].model_copy(update=dict.fromkeys(keys))
        before.network = study.network.model_copy(update={"sections": tuple(blanked)})
        earlier = choices_that_still_fit(before, found)
        for index in edited:
            if choice := earlier[index]:
                kept[index] = kept[index] or onto_typed(sections[index], choice)
        if not (edited := [index for index in edited if not kept[index]]):
            break
    return kept


def _ways_to_blank(sections: Sequence[Section]) -> Iterator[tuple[str, ...]]:
    """The kept design does not tell which values were typed before the search, and which after."""
    typed = [key for key in _FIXABLE if any(getattr(s, key) is not None for s in sections)]
    for count in range(len(typed), 0, -1):
        yield from combinations(typed, count)


def onto_typed(section: Section, choice: Choice) -> Choice | None:
    """None unless all that is typed in the section is from `choice`."""
    diameter_mm, up_m, down_m = choice
    course = Course(up_m, down_m, (up_m - down_m) / section.length_m)
    if section.diameter_mm not in (None, diameter_mm) or not is_typed_back(section, course):
        return None
    return Choice(diameter_mm, *as_typed(section, course)[:2])
