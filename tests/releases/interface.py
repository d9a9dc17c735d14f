"""Describe what a program may rely on, as the data of a release's `interface.json`.

    python -m tests.releases.interface tests/releases/VERSION

The folder needs its `examples/` first: the checks and budget items that they give are listed too.
"""

import ast
import dataclasses
import inspect
import json
import os
import sys
from importlib import import_module
from io import StringIO
from math import inf
from pathlib import Path
from typing import get_origin

import django
from django.core.management import call_command, get_commands, load_command_class
from django.core.management.base import BaseCommand
from django.urls import URLResolver, get_resolver
from pydantic import BaseModel

import hydraulics
from docs.key_reference.walking import key_paths, results_model
from hydraulics.core.checks import Rule
from hydraulics.core.formula import Equation, Formula
from hydraulics.project.kinds import KINDS

ROOT = Path(hydraulics.__file__).parents[1]
PUBLIC_PACKAGES = ("hydraulics", "reports", "projects.importing", "projects.models")
OURS = ("hydraulics", "projects", "reports")
LITERALS = (type(None), bool, int, float, str)


def modules_in(package):
    """The file of each, by name."""
    files = sorted((ROOT / package.replace(".", "/")).rglob("*.py"))
    parts = (file.relative_to(ROOT).with_suffix("").parts for file in files)
    return {".".join(p).removesuffix(".__init__"): f for p, f in zip(parts, files, strict=True)}


def public_names(file):
    """Those that a module defines, lists in `__all__` or imports as `a as a`."""
    names = []
    for node in ast.parse(file.read_text(encoding="utf-8")).body:
        match node:
            case ast.Assign([ast.Name("__all__")], listed):
                names += ast.literal_eval(listed)
            case ast.FunctionDef(name) | ast.ClassDef(name) | ast.AnnAssign(ast.Name(name)):
                names.append(name)
            case ast.Assign(targets):
                names += (n.id for t in targets for n in ast.walk(t) if isinstance(n, ast.Name))
            case ast.ImportFrom(names=imported):
                names += (each.name for each in imported if each.asname == each.name)
    return sorted({name for name in names if name == "__version__" or name[0] != "_"})


class Elided:
    """Stands for a default that is no plain literal."""

    def __repr__(self):
        return "..."


def signature_of(function):
    """As Python would write it, without annotations."""

    def bare(parameter):
        default = parameter.default
        is_literal = type(default) in LITERALS and default not in (inf, -inf)
        shown = default if is_literal or default is parameter.empty else Elided()
        return parameter.replace(annotation=parameter.empty, default=shown)

    return str(inspect.Signature(map(bare, inspect.signature(function).parameters.values())))


def is_ours(thing):
    return str(getattr(thing, "__module__", "")).partition(".")[0] in OURS


def members_of(cls):
    """What the project's own classes give it. A method has its signature, and the rest none."""
    members = {}
    for owner in filter(is_ours, reversed(cls.__mro__)):
        for name, value in vars(owner).items():
            function = getattr(value, "__func__", value)
            is_method = inspect.isfunction(function) and is_ours(function)
            members[name] = signature_of(function) if is_method else ""
    if dataclasses.is_dataclass(cls):
        members |= {field.name: "" for field in dataclasses.fields(cls)}
    if issubclass(cls, BaseModel):
        members |= dict.fromkeys(cls.model_fields, "")
    return {name: told for name, told in sorted(members.items()) if name[0] != "_"}


def has_our_constructor(cls):
    """Django's models and Python's enums and exceptions bring their own."""
    is_generated = issubclass(cls, BaseModel | tuple) or dataclasses.is_dataclass(cls)
    return is_generated or is_ours(cls.__init__)


def described(thing):
    """Its signature under "", if it can be called, and its members under their names."""
    if isinstance(thing, Equation | Formula):
        thing = thing.function
    if not is_ours(thing) or not callable(thing) or get_origin(thing):
        return {"": ""}
    if not inspect.isclass(thing):
        return {"": signature_of(thing)}
    return {"": signature_of(thing) if has_our_constructor(thing) else ""} | members_of(thing)


def names():
    """By module: each name and each `name.member`, with its signature."""
    return {
        module: {
            f"{name}.{member}".rstrip("."): signature
            for name in public_names(file)
            for member, signature in described(getattr(import_module(module), name)).items()
        }
        for package in PUBLIC_PACKAGES
        for module, file in modules_in(package).items()
    }


def commands():
    """By command: each flag or positional argument, and how it is given."""
    found, djangos = {}, {each.dest for each in BaseCommand().create_parser("", "")._actions}
    for name, app in sorted(get_commands().items()):
        if app in OURS:
            actions = load_command_class(app, name).create_parser("soleira", name)._actions
            found[name] = {
                flag: {
                    "values": action.nargs,
                    "required": action.required,
                    "choices": action.choices and sorted(map(str, action.choices)),
                    "default": action.default if type(action.default) in LITERALS else None,
                }
                for action in actions
                if action.dest not in djangos
                for flag in action.option_strings or [action.dest]
            }
    return found


def routes(resolver=None, prefix="", namespace=""):
    """Each route's address and, after a space, the name that reverses it."""
    for each in (resolver or get_resolver()).url_patterns:
        if isinstance(each, URLResolver):
            inner = f"{namespace}{each.namespace}:" if each.namespace else namespace
            yield from routes(each, f"{prefix}{each.pattern}", inner)
        elif each.name:
            yield f"/{prefix}{each.pattern} {namespace}{each.name}"


def first_arguments(files, *functions):
    """The keys that the source gives to these, with `{}` for a part that is calculated."""
    for file in files:
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            match node:
                case ast.Call(ast.Name(name), [key, *_rest]) if name in functions:
                    parts = key.values if isinstance(key, ast.JoinedStr) else [key]
                    if isinstance(parts[0], ast.Constant):
                        yield "".join(
                            p.value if isinstance(p, ast.Constant) else "{}" for p in parts
                        )


def rule_ids(kind):
    """Of the rules in a kind's package, and in the shared modules whose functions it calls."""
    files = modules_in(f"hydraulics.units.{kind}")
    own = [import_module(name) for name in files]
    called = {v.__module__ for m in own for v in vars(m).values() if inspect.isfunction(v)}
    shared = [sys.modules[name] for name in called if not KINDS.keys() & name.split(".")]
    ids = {v.id for m in (*own, *shared) for v in vars(m).values() if isinstance(v, Rule)}
    return ids | set(first_arguments(files.values(), "Rule"))


def printed_paths(data, path=""):
    """Of what `calculate` prints around the results, which no model declares."""
    if isinstance(data, list):
        for item in data:
            yield from printed_paths(item, f"{path}[]")
    elif isinstance(data, dict) and not path.endswith(".results"):
        by_id = path in (".units", ".budget.comparisons")
        for key, value in data.items():
            yield (inner := f"{path}.{'*' if by_id else key}")[1:]
            yield from printed_paths(value, inner)


def calculated(example):
    """What `calculate` prints, and each unit's kind by its id."""
    call_command("calculate", example, stdout=(out := StringIO()))
    units = json.loads(example.read_text(encoding="utf-8"))["units"]
    return json.loads(out.getvalue()), {unit["id"]: unit["kind"] for unit in units}


def keys(examples):
    found = {
        "project": {"inputs": set(key_paths(hydraulics.System)), "output": set()},
        **{
            name: {
                "inputs": set(key_paths(kind.model)),
                "results": set(key_paths(results_model(kind.calculate))),
                "checks": rule_ids(name),
                "items": set(),
            }
            for name, kind in KINDS.items()
        },
    }
    sources = modules_in("hydraulics").values()
    found["project"]["checks"] = set(first_arguments(sources, "Rule"))
    found["project"]["items"] = set(first_arguments(sources, "Item", "sized", "banded"))
    for example in sorted(examples.glob("*.json")):
        printed, kinds = calculated(example)
        found["project"]["output"].update(printed_paths(printed))
        for unit_id, unit in printed["units"].items():
            found[kinds[unit_id]]["checks"].update(check["id"] for check in unit["checks"])
            found[kinds[unit_id]]["items"].update(line["item"] for line in unit["quantities"])
    return {name: {part: sorted(each) for part, each in of.items()} for name, of in found.items()}


if __name__ == "__main__":
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
    django.setup()
    folder = Path(sys.argv[1])
    interface = {
        "names": names(),
        "commands": commands(),
        "routes": sorted(routes()),
        "keys": keys(folder / "examples"),
    }
    text = json.dumps(interface, indent=1, ensure_ascii=False)
    (folder / "interface.json").write_text(f"{text}\n", encoding="utf-8")
