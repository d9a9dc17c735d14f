"""Old names lead to the same objects as new ones, and only other people's programs use them."""

import ast
import json
import pickle
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

import hydraulics
from hydraulics.core.text import Quantity
from hydraulics.forwarding import present_name
from hydraulics.moved import MOVED

ROOT = Path(hydraulics.__file__).parents[1]
SET_UP = "import django; django.setup()\n"


def run(program):
    """In a new process, where no earlier import can have hidden a fault."""
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, cwd=ROOT)
    assert done.returncode == 0, done.stderr
    return done.stdout


def is_a_file(module):
    path = ROOT / module.replace(".", "/")
    return path.with_suffix(".py").exists() or (path / "__init__.py").exists()


@pytest.mark.parametrize(("old", "new"), MOVED.items())
def test_an_old_name_is_the_object_at_its_new_place(old, new):
    (old_module, _, old_name), (new_module, _, new_name) = old.partition(":"), new.partition(":")
    before, after = import_module(old_module), import_module(new_module)
    assert is_a_file(new_module)
    if old_name:
        assert getattr(before, old_name) is vars(after)[new_name or old_name]
    else:
        assert before is after
        assert not is_a_file(old_module)


def test_no_file_is_run_twice_whichever_name_comes_first():
    released = json.loads((ROOT / "tests/releases/0.2.0/interface.json").read_bytes())["names"]
    run(f"""{SET_UP}
import importlib, sys
for name in {sorted(released, reverse=True)}:
    importlib.import_module(name)
ours = [m for n, m in sys.modules.items() if n.startswith(("hydraulics", "reports", "projects"))]
loaded = [module.__file__ for module in set(ours) if getattr(module, "__file__", None)]
assert len(loaded) == len(set(loaded)) > 400
""")


@pytest.mark.parametrize(
    "way",
    [
        # By attributes, where the module was loaded under its new name only.
        "import_module(present_name(module)); found = attrgetter(rest)(import_module(top))",
        "exec(f'from {package} import {last} as found')",
        "exec(f'from {module} import *', starred := {}); found = SimpleNamespace(**starred)",
    ],
)
def test_every_released_name_by_each_way_of_importing(way):
    run(f"""{SET_UP}
import json
from importlib import import_module
from operator import attrgetter
from types import SimpleNamespace
from hydraulics.forwarding import present_name
with open("tests/releases/0.2.0/interface.json", encoding="utf-8") as file:
    released = json.load(file)["names"]
for module, entries in released.items():
    (top, _, rest), (package, _, last) = module.partition("."), module.rpartition(".")
    # A package's function `design` hides its module of that name, as it did in the release.
    if rest and last != "design":
        {way}
        names = [name for name in entries if "." not in name and name[0] != "_"]
        is_listed = isinstance(found, SimpleNamespace) and "__all__" in vars(import_module(module))
        assert is_listed or all(hasattr(found, name) for name in names), module
""")


@pytest.mark.parametrize(
    "program",
    [
        # The package's function is not replaced by the module of the same name.
        "from hydraulics.network.design import design as f\n"
        "from hydraulics import network, units\n"
        "assert network.design is f is units.network.design",
        "import hydraulics\n"
        "assert hydraulics.network.tree.Tree is hydraulics.units.sewers.tree.Tree",
        "import hydraulics.budget.units.siphons as old, hydraulics.units.siphon.measuring as new\n"
        "assert old.measure_true is new.measure",
        "from hydraulics.budget.units import sewers, MEASURERS\n"
        "assert MEASURERS['network'] is sewers.measure_network",
        "from hydraulics.network.layout import *\nassert OnSection in Obstacle.__mro__ and Section",
        "import hydraulics\nassert hydraulics.budget.units.sewers.HOUSEHOLD_TANK.unit == 'un'",
        "from hydraulics.existing_station import *\nassert INSTALLED_CAPACITY.id and verify",
        "from reports.numbers import format_number\n"
        "assert format_number.__module__ == 'reports.language.numbers'",
    ],
)
def test_each_way_of_importing(program):
    assert run(program) == ""


@pytest.mark.parametrize(
    "statement",
    [
        "import hydraulics.network.nothing",
        "import hydraulics.budget.units.nothing",
        "from hydraulics.text import nothing",
        "from hydraulics.network import nothing",
        "from reports import nothing",
    ],
)
def test_a_name_that_never_was_is_still_an_error(statement):
    with pytest.raises(ImportError, match="nothing"):
        exec(statement, {})


def test_what_a_release_pickled_loads():
    text = pickle.dumps(Quantity(1.5, "m"), protocol=0)
    old = text.replace(b"hydraulics.core.text", b"hydraulics.text")
    assert old != text
    assert pickle.loads(old) == Quantity(1.5, "m")


def dotted_names(file):
    """What a file imports, and its strings that could name a module, as settings and writers do."""
    for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
        match node:
            case ast.Import(names):
                yield from (each.name for each in names)
            case ast.ImportFrom(str(module), names):
                yield from (f"{module}.{each.name}" for each in names)
            case ast.Constant(str(text)) if text.replace(".", "_").isidentifier():
                yield text


def test_nothing_in_the_project_uses_an_old_name():
    old_names = {old.replace(":", ".") for old in MOVED}
    old_names |= {
        f"{present_name(module)}.{name}"
        for module, _, name in (old.partition(":") for old in MOVED)
        if name and name not in vars(import_module(module))
    }
    folders = ("benchmarks", "config", "docs", "hydraulics", "projects", "reports", "tests")
    files = {file for folder in folders for file in (ROOT / folder).rglob("*.py")}
    used = [
        (file.relative_to(ROOT), name)
        for file in files - {Path(__file__), ROOT / "hydraulics/moved.py"}
        for name in dotted_names(file)
        if name in old_names or present_name(name) != name
    ]
    assert used == []
