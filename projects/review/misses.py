"""A revision's unmet checks with their values, and those that are worse than they were."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from hydraulics.core.checks import Miss, Status
from projects.review.digest import Digest
from projects.review.input_changes import Data
from reports.project.worsening import Reading, worsened

# A subject and a rule.
Key = tuple[str, str]


class Misses(NamedTuple):
    """The unmet checks of one subject and rule."""

    relation: str
    readings: list[Reading]


class Worsening(NamedTuple):
    """`was` is None for one more check of a subject that already missed this rule."""

    was: Reading | None
    now: Reading


def misses_of(unit_id: str, checks: Sequence[Data], digest: Digest) -> dict[Key, Misses]:
    """The numbers are the frozen results', and the words the digest's, in the same order."""
    printed: dict[Key, list[tuple[str, str]]] = {}
    for unmet in (each for each in digest.unmet if each.unit_id == unit_id):
        for case in unmet.cases:
            printed.setdefault((case.subject, unmet.rule), []).append((case.value, case.limit))
    found: dict[Key, Misses] = {}
    for check in (each for each in checks if each["status"] != "pass"):
        key = check.get("subject", ""), check["id"]
        readings = found.setdefault(key, Misses(check["relation"], [])).readings
        miss = Miss(check["value"], check["limit"])
        readings.append(Reading(miss, Status(check["status"]), printed[key][len(readings)]))
    return found


def worsenings(old: Mapping[Key, Misses], new: Mapping[Key, Misses]) -> dict[Key, list[Worsening]]:
    """Among the checks that neither revision meets."""
    found: dict[Key, list[Worsening]] = {}
    for key, (relation, readings) in new.items():
        if key in old and old[key].readings != readings:
            for pair in worsened(old[key].readings, readings, relation):
                found.setdefault(key, []).append(Worsening(*pair))
    return found
