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


def _by_old_module() -> dict[str, dict[str, str]]:
    """For each module, the names and submodules that have left it, and where each one went."""
    left: dict[str, dict[str, str]] = {}
    for old, new in MOVED.items():
        module, _, name = old.rpartition(":" if ":" in old else ".")
        left.setdefault(module, {})[name] = new
    return left


_LEFT = _by_old_module()


def forward_old_names(package: str) -> None:
    """Called by each top-level package as it is imported."""
    if _FINDER not in sys.meta_path:
        # First, or Python would find a moved package's files and run them again under old names.
        sys.meta_path.insert(0, _FINDER)
    _answer_for(sys.modules[package], package)


def present_name(module: str) -> str:
    """Where a module is now: by its own line, or else by that of the nearest package above it."""
    if module in MOVED:
        return MOVED[module]
    package, _, name = module.rpartition(".")
    return f"{present_name(package)}.{name}" if package else module


def _answer_for(module: ModuleType, old_name: str) -> None:
    """Have `module` give the names that have left `old_name`, when it is asked for one."""
    if not (left := _LEFT.get(old_name)):
        return

    def forwarded(name: str) -> object:
        if name == "__all__":  # for `import *`, which would otherwise miss them
            moved = (each for each in left if f"{old_name}:{each}" in MOVED)
            return [each for each in (*vars(module), *moved) if not each.startswith("_")]
        if (submodule := f"{old_name}.{name}") in MOVED or submodule in _LEFT:
            return import_module(submodule)
        if name not in left:
            raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")
        place, _, new_name = left[name].partition(":")
        return getattr(import_module(place), new_name or name)

    vars(module)["__getattr__"] = forwarded


class _MovedLoader(Loader):
    """For a module that is now elsewhere."""

    def exec_module(self, module: ModuleType) -> None:
        old_name = module.__name__
        present = sys.modules[old_name] = import_module(present_name(old_name))
        _answer_for(present, old_name)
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
        _answer_for(module, module.__name__)


class _StayedLoader(SourceFileLoader):
    """For a module that is where it was, but without some of its names."""

    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        _answer_for(module, module.__name__)


class _Finder(MetaPathFinder):
    def find_spec(
        self, fullname: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if path is None:  # a top-level module
            return None
        if (present := present_name(fullname)) != fullname:
            is_there = fullname in MOVED or PathFinder.find_spec(present, path)
            return ModuleSpec(fullname, _MovedLoader()) if is_there else None
        if fullname not in _LEFT:
            return None
        spec = PathFinder.find_spec(fullname, path)
        # An upgraded checkout may still have a moved package's folder, with only a cache in it.
        if spec is None or spec.origin is None:
            return ModuleSpec(fullname, _DispersedLoader(), is_package=True)
        spec.loader = _StayedLoader(fullname, spec.origin)
        return spec


_FINDER = _Finder()
