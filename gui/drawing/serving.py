"""Draws for the Python API, in the child process that `support/figure_process.py` starts."""

from __future__ import annotations

import os
import pickle
import sys
from collections.abc import Callable
from typing import Any

from gui.drawing.export_command import start_qt
from parser_core.support.messages import InputError


def _answer(job: str, arguments: tuple[Any, ...]) -> object:
    try:
        start_qt()
        from gui.drawing import python_figures  # It loads Qt, which needs the libraries.

        jobs: dict[str, Callable[..., object]] = {
            "svg": python_figures.notebook_svg,
            "export": python_figures.export_figure,
        }
        return jobs[job](*arguments)
    except (InputError, MemoryError) as error:
        return error
    except Exception as error:
        return RuntimeError(f"Kozue could not draw this: {error!r}")


def run() -> None:
    """Answers each pickled request on standard input, until the parent closes that."""
    answers = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # What a library prints is no answer.
    os.environ["QT_MAC_DISABLE_FOREGROUND_APPLICATION_TRANSFORM"] = "1"  # No icon in the Dock.
    while sys.stdin.buffer.peek(1):  # type: ignore[union-attr]
        pickle.dump(_answer(*pickle.load(sys.stdin.buffer)), answers)
        answers.flush()
