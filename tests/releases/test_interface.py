"""A program that was written against any release still finds all that it used."""

import ast
import json
from functools import cache
from importlib import import_module
from pathlib import Path

import pytest

from tests.releases import interface

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/interface.json"))
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)


@cache
def promised(release):
    return json.loads((release / "interface.json").read_text(encoding="utf-8"))


def parameters_of(signature):
    """Its `ast.arguments`, and the default of each name, which is None where it is required."""
    arguments = ast.parse(f"def function{signature}: pass").body[0].args
    placed = [*arguments.posonlyargs, *arguments.args]
    defaults = [None] * (len(placed) - len(arguments.defaults)) + arguments.defaults
    pairs = zip([*placed, *arguments.kwonlyargs], [*defaults, *arguments.kw_defaults], strict=True)
    return arguments, {each.arg: default and ast.unparse(default) for each, default in pairs}


def takes_every_call(new, old):
    """Whether a call that suits the `old` signature means the same to the `new`."""
    if new == old or not old:
        return True
    if not new:
        return False
    (before, was), (after, now) = parameters_of(old), parameters_of(new)
    placed_before, placed_after = (
        [a.arg for a in (*s.posonlyargs, *s.args)] for s in (before, after)
    )
    return (
        placed_after[: len(placed_before)] == placed_before
        and len(after.posonlyargs) <= len(before.posonlyargs)
        and all(name in now and default in (None, now[name]) for name, default in was.items())
        and all(default is not None for name, default in now.items() if name not in was)
        and (not before.vararg or (bool(after.vararg) and placed_after == placed_before))
        and (not before.kwarg or bool(after.kwarg))
    )


@pytest.mark.parametrize(
    ("new", "is_compatible"),
    [
        ("(a, b=1, d=2, *, c=None, e=3)", True),
        ("(a=0, b=1, c=None)", True),
        ("(b=1, *, a, c=None)", False),
        ("(a, d=2, b=1, *, c=None)", False),
        ("(a, b=2, *, c=None)", False),
        ("(a, b, *, c=None)", False),
        ("(a, b=1)", False),
        ("(a, b=1, *, c=None, d)", False),
        ("(a, /, b=1, *, c=None)", False),
        ("(first, b=1, *, c=None)", False),
        ("", False),
    ],
)
def test_which_changes_to_a_signature_break_a_call(new, is_compatible):
    assert takes_every_call(new, "(a, b=1, *, c=None)") is is_compatible


@each_release
def test_its_names_and_their_signatures(release):
    broken = []
    for module, entries in promised(release)["names"].items():
        found = import_module(module)
        for entry, old in entries.items():
            name, _, member = entry.partition(".")
            now = interface.described(getattr(found, name)) if hasattr(found, name) else {}
            if member not in now or not takes_every_call(now[member], old):
                broken.append(f"{module}.{entry}{old} is now {now.get(member, 'gone')}")
    assert broken == []


@each_release
def test_its_commands_and_their_flags(release):
    commands = interface.commands()
    for command, flags in promised(release)["commands"].items():
        now = commands[command]
        for flag, old in flags.items():
            new = now[flag]
            assert (new["values"], new["default"]) == (old["values"], old["default"]), flag
            assert new["choices"] is None or set(old["choices"] or [None]) <= set(new["choices"])
        was_required = [flag for flag, old in flags.items() if old["required"]]
        assert {flag for flag, new in now.items() if new["required"]} <= set(was_required)


@each_release
def test_its_routes(release):
    assert set(promised(release)["routes"]) - set(interface.routes()) == set()


@each_release
def test_its_input_keys_result_keys_check_ids_and_budget_items(release):
    now = interface.keys(release / "examples")
    gone = [
        (kind, part, key)
        for kind, parts in promised(release)["keys"].items()
        for part, keys in parts.items()
        for key in sorted(set(keys) - set(now[kind][part]))
    ]
    assert gone == []
