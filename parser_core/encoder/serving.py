"""Is the child process that `process` starts. It ends when its parent does, however that ends."""

from __future__ import annotations

import os
import pickle
import signal
import sys
import threading
from collections.abc import Callable
from typing import BinaryIO

from parser_core.encoder.process import CALL, DONE, PROGRESS, REFUSED
from parser_core.support.messages import InputError, Message, reason_of
from parser_core.support.threads import Cancelled, Task

_NICENESS = 5


class _Server:
    """Runs each request on a thread, so that one sentence never waits behind a round."""

    def __init__(self, answers: BinaryIO) -> None:
        self._answers, self._writing = answers, threading.Lock()
        self._tasks: dict[int, Task] = {}

    def _send(self, *message: object) -> None:
        data = pickle.dumps(message)
        with self._writing:
            self._answers.write(data)
            self._answers.flush()

    def _run(self, number: int, function: Callable[..., object], *arguments: object) -> None:
        try:
            self._send(number, DONE, function(*arguments, self._tasks[number]))
        except Cancelled:
            pass
        except InputError as error:
            self._send(number, REFUSED, error.message)
        except MemoryError:
            self._send(number, REFUSED, Message("There is not enough memory for this."))
        except Exception as error:  # Such as a library that is installed, but does not load.
            cause = Message("The encoder failed: {reason}", reason=reason_of(error))
            self._send(number, REFUSED, cause)
        finally:
            del self._tasks[number]

    def serve(self, requests: BinaryIO) -> None:
        while True:
            kind, number, function, arguments = pickle.load(requests)
            if kind == CALL:
                self._tasks[number] = Task(lambda done, n=number: self._send(n, PROGRESS, done))  # type: ignore[misc]
                threading.Thread(target=self._run, args=(number, function, *arguments)).start()
            elif task := self._tasks.get(number):
                task.cancel()


def main() -> None:
    if hasattr(os, "nice"):
        os.nice(_NICENESS)
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C in a terminal is for the window.
    answers = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # A library's print must not spoil them.
    try:
        _Server(answers).serve(sys.stdin.buffer)
    finally:
        os._exit(0)  # It does not wait for a round or a download, which can both be taken up again.


if __name__ == "__main__":
    main()
