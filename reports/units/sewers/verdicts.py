"""A network's thousands of checks, by rule and by section."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from math import inf

from hydraulics.core.checks import Check, Status, Subject
from hydraulics.core.text import Listing, Text, _, cut_short

USUALLY_NAMED = 12


def first_few(names: Sequence[str], most: int = USUALLY_NAMED) -> Listing:
    return Listing(tuple(cut_short(names, most, str)))


def unmet_by_section(checks: Iterable[Check]) -> dict[str, list[Check]]:
    unmet: dict[str, list[Check]] = {}
    for check in checks:
        if check.status is not Status.PASS and check.subject:
            unmet.setdefault(check.subject.key, []).append(check)
    return unmet


def within_rounding_by_section(checks: Iterable[Check]) -> dict[str, list[Check]]:
    close: dict[str, list[Check]] = {}
    for check in checks:
        if check.is_within_rounding and check.subject:
            close.setdefault(check.subject.key, []).append(check)
    return close


def by_rule(checks: Iterable[Check], *, name_all: bool) -> Iterator[Check]:
    """Each rule's worst section, with a message that names the sections that miss it."""
    groups: dict[str, list[Check]] = {}
    for check in checks:
        groups.setdefault(check.rule.id, []).append(check)
    for group in groups.values():
        # A miss that its allowance covers may be wider than one that has none.
        unmet = [check for check in group if check.status is not Status.PASS]
        worst = min(unmet or group, key=_margin)
        name = worst.subject.key if worst.subject else ""
        worst = replace(worst, subject=Subject(name, _("worst at {section}", section=name)))
        if unmet:
            worst = replace(worst, message=_naming(unmet, name_all))
        yield worst


def _margin(check: Check) -> float:
    if check.value is None:
        return -inf
    return check.limit - check.value if check.rule.relation == "≤" else check.value - check.limit


def _naming(unmet: Sequence[Check], name_all: bool) -> Text:
    names = list(dict.fromkeys(c.subject.key for c in unmet if c.subject))
    count = len(names)
    remedies = Listing(tuple(dict.fromkeys(check.message for check in unmet)), " ")
    if count == 1:
        return _("Not met in section {section}. {remedies}", section=names[0], remedies=remedies)
    return _(
        "Not met in {count} sections: {sections}. {remedies}",
        count=count,
        sections=first_few(names, count if name_all else USUALLY_NAMED),
        remedies=remedies,
    )
