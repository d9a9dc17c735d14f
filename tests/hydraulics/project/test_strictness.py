import re
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import pytest

import hydraulics
from hydraulics import calculate, validate_system
from hydraulics.core.checks import Rule
from hydraulics.core.fields import EITHER, HIGHER, LOWER, About, Model
from hydraulics.core.text import _
from hydraulics.core.unit import Unit
from hydraulics.project.kinds import KINDS
from hydraulics.project.strictness import criteria_of
from projects.examples import EXAMPLES
from projects.forms.schema import Spec


@pytest.mark.parametrize("kind", KINDS)
def test_every_criterion_of_every_kind_has_a_direction(kind):
    """`criteria_of` raises for a field that was not declared."""
    found = criteria_of(kind)
    specs = [Spec(name, criterion.field) for name, criterion in found.items()]
    assert all(spec.is_numeric and not spec.is_list for spec in specs)
    assert found or "criteria" not in KINDS[kind].model.model_fields


def test_an_undeclared_criterion_is_an_error(monkeypatch):
    """Even if another kind declares a criterion of the same name."""

    class Criteria(Model):
        clearance_m: Annotated[float, About(_("Clearance below a crossing"))] = 0.3

    class Culvert(Unit):
        criteria: Annotated[Criteria, About(_("Criteria"))] = Criteria()

    monkeypatch.setitem(KINDS, "undeclared", replace(KINDS["network"], model=Culvert))
    with pytest.raises(LookupError, match="clearance_m"):
        criteria_of("undeclared")


def test_every_field_that_a_rule_takes_its_limit_from_is_a_criterion():
    source = "".join(path.read_text() for path in Path(hydraulics.__file__).parent.rglob("*.py"))
    limits = set(re.findall(r'\.under\([\w.]+, "(\w+)"', source))
    assert len(limits) > 25
    assert limits - {name for kind in KINDS for name in criteria_of(kind)} == set()


def test_directions_agree_with_the_rules_that_they_limit(monkeypatch):
    """A floor is looser when lower, and a ceiling when higher."""
    relations, under = {}, Rule.under

    def noting(rule, criteria, *fields):
        relations.setdefault(fields[0], set()).add(rule.relation)
        return under(rule, criteria, *fields)

    monkeypatch.setattr(Rule, "under", noting)
    for example in EXAMPLES.values():
        calculate(validate_system(example.data()))
    declared = {name: c.looser for kind in KINDS for name, c in criteria_of(kind).items()}
    # The cycle time gives a least volume and a greatest number of starts. Less of it eases both.
    assert relations.pop("cycle_min") == {"≥", "≤"}
    # A vacuum is checked as a pressure, against the limit with its sign changed.
    assert (relations.pop("max_vacuum_m"), declared["max_vacuum_m"]) == ({"≥"}, HIGHER)
    assert len(relations) > 20
    derived = {name: HIGHER if signs == {"≤"} else LOWER for name, signs in relations.items()}
    assert derived == {name: declared[name] for name in relations}


def test_a_value_on_the_limit_is_not_looser():
    assert [way.holds(0.1 + 0.2, 0.3) for way in (LOWER, HIGHER, EITHER)] == [False] * 3
    assert [way.holds(0.2, 0.3) for way in (LOWER, HIGHER, EITHER)] == [True, False, True]


def test_a_criterion_among_other_inputs_is_found_where_it_is_typed():
    data = EXAMPLES["inverted-siphon"].data()
    data["units"][0]["flotation"] = {"safety_factor": 1.05}
    criterion = criteria_of("inverted_siphon")["safety_factor"]
    assert criterion.values_in(validate_system(data).units[0], None) == (1.05,)
    assert criterion.looser.holds(1.05, criterion.usual.value)
