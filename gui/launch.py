"""Checks that Qt can start before it is loaded."""

from __future__ import annotations

import gc
import sys
from pathlib import Path

from gui.display import choose_platform
from gui.system_libraries import require_libraries
from parser_core.support.messages import InputError, Message


def _prepare_linux() -> None:
    platform = choose_platform()
    require_libraries(on_x11=platform is None or platform.startswith("xcb"))
    if platform is None:
        cause = "There is no display for the window. `kozue --help` lists what works without one."
        raise InputError(Message(cause))
    from gui.input_method import choose_input_method  # It loads Qt, which needs the libraries.

    choose_input_method(platform)


def open_window(files: list[Path]) -> int:
    if sys.platform == "linux":
        _prepare_linux()
    gc.disable()  # Importing makes no garbage, and `Workbench` collects from here on.
    from parser_core.warmup.children import Warmup

    warmup = Warmup()  # On a first launch, the other cores compile while this one imports.
    try:
        from gui.app import run

        return run(files, warmup)
    finally:
        warmup.stop()
