"""Keep each released name importable where it was, by the table in `hydraulics.moved`.

An old module's name becomes a second name of the new module, so both hold the same objects.
Nothing is imported for this until a program asks for an old name.
"""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import ModuleType

from hydraulics.moved import MOVED


def forward_old_names(package: str) -> None:
    """Called by each top-level package as it is imported."""
    if _FINDER not in sys.meta_path:
        # First, or Python would find a moved package's files and run them again under old names.
        sys.meta_path.insert(0, _FINDER)
    for name in _OLD_NAMES.keys() & sys.modules.keys():
        if name.partition(".")[0] == package:
            _answer_for_old_names(sys.modules[name])


def present_name(module: str) -> str:
    """Where a module is now: by its own line, or else by that of the nearest package above it."""
    if module in MOVED:
        return MOVED[module]
    package, _, name = module.rpartition(".")
    return f"{present_name(package)}.{name}" if package else module


# The released name of each module that a name or a submodule has left, by its present name.
_OLD_NAMES = {
    present_name(module): module
    for module in (old.rpartition(":" if ":" in old else ".")[0] for old in MOVED)
}


def _answer_for_old_names(module: ModuleType) -> None:
    """Have a module give the names and submodules that have left it, when it is asked for one."""
    old_module = _OLD_NAMES[module.__name__]

    def forwarded(name: str) -> object:
        if new := MOVED.get(f"{old_module}:{name}"):
            place, _, new_name = new.partition(":")
            return getattr(import_module(place), new_name or name)
        submodule = f"{old_module}.{name}"
        if submodule in MOVED or submodule in _OLD_NAMES:
            return import_module(submodule)
        if name == "__all__":  # for `import *`, which would otherwise miss them
            left = (old.partition(":")[2] for old in MOVED if old.startswith(f"{old_module}:"))
            return [each for each in (*vars(module), *left) if not each.startswith("_")]
        raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")

    vars(module)["__getattr__"] = forwarded


class _MovedLoader(Loader):
    """For the old name of a module that is now elsewhere."""

    def exec_module(self, module: ModuleType) -> None:
        old_name = module.__name__
        present = sys.modules[old_name] = import_module(present_name(old_name))
        # A kind's package has a function `design` from its module `design`. Python would put the
        # module in the function's place, if it had to import that module under its old name.
        for name, value in list(vars(present).items()):
            submodule = sys.modules.get(f"{present.__name__}.{name}")
            if submodule and submodule is not value:
                import_module(f"{old_name}.{name}")
                setattr(present, name, value)


class _DispersedLoader(Loader):
    """For a module that is gone, its names having moved to several others."""

    def exec_module(self, module: ModuleType) -> None:
        _answer_for_old_names(module)


class _ReducedLoader(SourceFileLoader):
    """For a present module that has lost some of its names."""

    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        _answer_for_old_names(module)


class _Finder(MetaPathFinder):
    def find_spec(
        self, fullname: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if path is None:  # a top-level module
            return None
        if (present := present_name(fullname)) != fullname:
            is_there = fullname in MOVED or PathFinder.find_spec(present, path)
            return ModuleSpec(fullname, _MovedLoader()) if is_there else None
        if fullname not in _OLD_NAMES:
            return None
        spec = PathFinder.find_spec(fullname, path)
        # An upgraded checkout may still have a moved package's folder, with only a cache in it.
        if spec is None or spec.origin is None:
            return ModuleSpec(fullname, _DispersedLoader(), is_package=True)
        spec.loader = _ReducedLoader(fullname, spec.origin)
        return spec


_FINDER = _Finder()
