"""Checks that Qt can start before it is loaded."""

from __future__ import annotations

import gc
import os
import sys
from pathlib import Path

from gui.system_libraries import require_libraries
from parser_core.messages import InputError, Message


def open_window(files: list[Path]) -> int:
    platform = os.environ.get("QT_QPA_PLATFORM", "")
    if sys.platform == "linux" and not platform:
        platform = "wayland" if os.environ.get("WAYLAND_DISPLAY") else "xcb"
    on_x11 = platform.startswith("xcb")
    require_libraries(on_x11)
    if on_x11 and not os.environ.get("DISPLAY"):
        cause = "There is no display for the window. `kozue --help` lists what works without one."
        raise InputError(Message(cause))
    gc.disable()  # Importing makes no garbage, and `Workbench` collects from here on.
    from gui.app import run

    return run(files)
