"""Runs the encoder in a child process, so that a window never imports PyTorch or waits for it.

Requests and answers are pickled over the child's standard streams. `serving` is the other end.
"""

from __future__ import annotations

import contextlib
import itertools
import pickle
import queue
import subprocess
import threading
from collections.abc import Callable
from typing import Any, TypeVar

from parser_core.support.children import spawn
from parser_core.support.messages import InputError, Message
from parser_core.support.threads import Cancelled, Task

CALL, CANCEL, PROGRESS, DONE, REFUSED = range(5)
STOPPED = Message(
    "The encoder stopped unexpectedly, perhaps for lack of memory. "
    "Nothing is lost, and it starts again when it is next needed."
)
_POLL_SECONDS = 0.05
_Result = TypeVar("_Result")


class _Child:
    """Holds one run of the child, and the requests that wait for its answers."""

    def __init__(self) -> None:
        self.process = spawn("parser_core.encoder.serving", stream=subprocess.PIPE)
        self.waiting: dict[int, queue.SimpleQueue[tuple[int, Any]]] = {}
        self._writing = threading.Lock()
        self.reader = threading.Thread(target=self._read, name="kozue-encoder", daemon=True)
        self.reader.start()

    def send(self, *message: object) -> None:
        data, stream = pickle.dumps(message), self.process.stdin
        assert stream is not None
        with self._writing, contextlib.suppress(OSError, ValueError):  # The reader sees its end.
            stream.write(data)
            stream.flush()

    def _read(self) -> None:
        assert self.process.stdout is not None and self.process.stdin is not None
        with self.process.stdout as stream, contextlib.suppress(EOFError, pickle.UnpicklingError):
            while True:
                number, *answer = pickle.load(stream)
                if answers := self.waiting.get(number):
                    answers.put(tuple(answer))
        self.process.kill()
        self.process.wait()
        with contextlib.suppress(OSError):
            self.process.stdin.close()


class EncoderProcess:
    """Starts the child at the first request, and again after a crash. Any thread may call it."""

    def __init__(self) -> None:
        self._child: _Child | None = None
        self._lock = threading.Lock()
        self._numbers = itertools.count()
        self._is_stopped = False

    @property
    def pid(self) -> int | None:
        child = self._child
        return child.process.pid if child and child.reader.is_alive() else None

    def _running(self) -> _Child:
        with self._lock:
            if self._is_stopped:
                raise Cancelled
            if self._child is None or not self._child.reader.is_alive():
                try:
                    self._child = _Child()
                except OSError:
                    raise InputError(STOPPED) from None
            return self._child

    def call(self, function: Callable[..., _Result], *arguments: object, task: Task) -> _Result:
        """Returns `function(*arguments, task)`. The child runs each request on its own thread."""
        child, number = self._running(), next(self._numbers)
        answers = child.waiting[number] = queue.SimpleQueue()
        try:
            child.send(CALL, number, function, arguments)
            while child.reader.is_alive() or not answers.empty():
                task.check()
                with contextlib.suppress(queue.Empty):
                    kind, value = answers.get(timeout=_POLL_SECONDS)
                    if kind == REFUSED:
                        raise InputError(value)
                    if kind == DONE:
                        result: _Result = value
                        return result
                    task.report(value)
            task.check()
            raise InputError(STOPPED)
        except Cancelled:
            child.send(CANCEL, number, None, None)
            raise
        finally:
            del child.waiting[number]

    def stop(self) -> None:
        with self._lock:
            self._is_stopped = True
        if self._child:
            self._child.process.kill()
            self._child.reader.join()
