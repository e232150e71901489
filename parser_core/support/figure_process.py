"""Has figures drawn by a child process.

Drawing needs a Qt application. One in the caller's process would need a display, or would stand
in the way of the caller's own. The child starts on first use, and ends with its parent.
"""

from __future__ import annotations

import atexit
import contextlib
import os
import pickle
import subprocess
import sys
import threading
from typing import Any

from parser_core.support.bundled import ROOT
from parser_core.support.messages import InputError, Message

_PROGRAM = (
    "import sys; sys.path.insert(0, sys.argv[1]); from gui.drawing import serving as s; s.run()"
)
_lock = threading.Lock()
_children: dict[int, subprocess.Popen[bytes]] = {}  # By parent, since a fork must start its own.


@atexit.register
def _stop() -> None:
    if child := _children.pop(os.getpid(), None):
        with contextlib.suppress(OSError), child:
            child.kill()


def _running_child() -> subprocess.Popen[bytes]:
    child = _children.get(os.getpid())
    if child is None or child.poll() is not None:
        _stop()
        child = _children[os.getpid()] = subprocess.Popen(
            [sys.executable, "-P", "-c", _PROGRAM, str(ROOT)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            start_new_session=True,  # Interrupting the parent's work is not meant for it.
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
    return child


def _ask(job: str, *arguments: object) -> Any:
    request = pickle.dumps((job, arguments))
    with _lock:
        try:
            child = _running_child()
            assert child.stdin and child.stdout
            child.stdin.write(request)
            child.stdin.flush()
            answer = pickle.load(child.stdout)
        except BaseException as error:
            _stop()  # Its answer would else be taken for the next request's.
            if isinstance(error, EOFError | OSError):
                raise InputError(Message("The process that draws figures has stopped.")) from error
            raise
    if isinstance(answer, Exception):
        raise answer
    return answer


def export_figure(*arguments: object) -> list[str]:
    """Runs `gui.drawing.serving.export_figure`, and returns its warnings."""
    return list(_ask("export", *arguments))


def notebook_svg(subject: object, system: str | None = None) -> str | None:
    """Draws a sentence or a tree, and a system's run on it. If it cannot, it says why."""
    try:
        return str(_ask("svg", subject, system))
    except InputError as error:
        print(f"kozue: {error}", file=sys.stderr)
        return None
