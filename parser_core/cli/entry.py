"""The installed commands start here.

`main` and `gui` are common names, and a user's own may come first on Python's path. Ours are
therefore loaded from beside this package.
"""

from __future__ import annotations

import sys
from importlib.machinery import PathFinder
from importlib.util import module_from_spec
from types import ModuleType

from parser_core.support.bundled import ROOT


def _load(name: str) -> ModuleType:
    spec = PathFinder.find_spec(name, [str(ROOT)])
    if spec is None or spec.loader is None:
        sys.exit(f"kozue: “{name}” is missing from {ROOT}. Install Kozue again.")
    module = sys.modules[name] = module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def _program() -> ModuleType:
    _load("gui")
    return _load("main")


def main() -> int:
    return int(_program().main())


def window() -> int:
    return int(_program().window())
