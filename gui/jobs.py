"""Runs all of the window's background work."""

from __future__ import annotations

import logging
import time
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Any, TypeVar

from PySide6.QtCore import QCoreApplication, QEvent, QObject, Qt, QTimer, Signal

from parser_core.encoder.process import EncoderProcess
from parser_core.support.messages import InputError, Message
from parser_core.support.threads import Cancelled, Task
from parser_core.warmup.children import Warmup

_Result = TypeVar("_Result")
CANCELLED = Message("Cancelled.")
_WATCHING_MS = 50
_SLOW_SECONDS, _PAUSE_MS = 0.008, 2  # After so slow a delivery, the window handles its events.
_AFTER_PAINTING = Qt.EventPriority.LowEventPriority.value - 1
_THREADS = 6  # More than there are cores, so that a long job never keeps a short one waiting.


def ignore(_outcome: object) -> None:
    """Takes a result or a failure that nobody needs to hear of."""


class JobKind(Enum):
    """Says what it would cost to stop a job."""

    ORDINARY = auto()
    UNSTOPPABLE = auto()  # It writes the user's edits, or much depends on it. Cancel passes it by.
    TRAINING = auto()  # Its model would be lost, so closing the window asks first.


@dataclass(eq=False)
class Job:
    """Holds one request for background work, and who is to hear how it ends."""

    owner: Jobs
    channel: str
    title: str
    on_done: Callable[[Any], None]
    on_failed: Callable[[Message], None]
    kind: JobKind
    afterwards: Callable[[], object] = lambda: None  # It is called only if the job succeeds.
    task: Task = field(default_factory=Task)
    started: float = field(default_factory=time.monotonic)
    awaits_kernels: bool = False

    @property
    def is_lasting(self) -> bool:
        """Tells whether dropping it would lose something, or it has run long enough to miss."""
        is_file_work = self.channel.startswith(("open", "save", "export", "recover"))
        is_long = self.task.progress is not None and time.monotonic() - self.started > 1
        return is_file_work or self.kind is JobKind.TRAINING or is_long


class Workers(QObject):
    """Runs every window's jobs on one pool of threads, and delivers on the GUI thread."""

    compiling_changed = Signal()  # It comes often while kernels are compiled, and once after.
    _finished = Signal(object, object, object)

    def __init__(self, warmup: Warmup) -> None:
        super().__init__()
        self.warmup = warmup
        self.encoder = EncoderProcess()
        self._executor = ThreadPoolExecutor(_THREADS, "kozue")
        self._finished.connect(self._receive, Qt.ConnectionType.QueuedConnection)
        self._draws_first = self._awaits_painting = False
        self._queued: list[tuple[Job, Callable[[Task], Any], Sequence[str]]] = []
        # Results that come together are drawn one by one, or their times would add up to a stall.
        self._results: deque[tuple[Job, Any, Message | None]] = deque()
        self._pausing = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._pausing.timeout.connect(self._deliver_due)
        self._watching = QTimer(self, interval=_WATCHING_MS)
        self._watching.timeout.connect(self._watch)
        self._watch()

    def submit(self, job: Job, work: Callable[[Task], Any], needs: Sequence[str]) -> None:
        self._queued.append((job, work, needs))
        if self._awaits_painting:
            return
        if self._draws_first:
            self._awaits_painting = True
            QCoreApplication.postEvent(self, QEvent(QEvent.Type.User), _AFTER_PAINTING)
        else:
            self._release()

    def customEvent(self, _: QEvent) -> None:
        self._awaits_painting = False
        self._release()

    @contextmanager
    def drawing_first(self) -> Iterator[None]:
        """Holds back the jobs that a change starts until it is drawn: both need the interpreter."""
        before, self._draws_first = self._draws_first, True
        try:
            yield
        finally:
            self._draws_first = before

    def _release(self) -> None:
        """Starts the jobs whose kernels are ready. The others take no thread while they wait."""
        queued, self._queued = self._queued, []
        for job, work, needs in queued:
            job.awaits_kernels = not self.warmup.has(*needs)
            if not job.awaits_kernels:
                self._executor.submit(self.run, job, work)
            elif job.owner.running.get(job.channel) is job:
                self.warmup.ask_for(*needs)
                self._queued.append((job, work, needs))
        if self._queued and not self._watching.isActive():
            self._watching.start()

    def _watch(self) -> None:
        self.warmup.advance()
        self._release()
        if self.warmup.is_compiling or self._queued:
            self._watching.start()
        else:
            self._watching.stop()
        self.compiling_changed.emit()

    def run(self, job: Job, work: Callable[[Task], Any]) -> None:
        """Does the work on the calling thread. The outcome is delivered from the event loop."""
        result = failure = None
        try:
            job.task.check()
            result = work(job.task)
        except Cancelled:
            return
        except InputError as error:
            failure = error.message
        except MemoryError:
            failure = Message("There is not enough memory for this.")
        except Exception as error:
            logging.getLogger(__name__).exception("A background job failed")
            failure = Message("Kozue made an error: {error}", error=repr(error))
        self._finished.emit(job, result, failure)

    def _receive(self, job: Job, result: Any, failure: Message | None) -> None:
        self._results.append((job, result, failure))
        self._deliver_due()

    def _deliver_due(self) -> None:
        while self._results and not self._pausing.isActive():
            start = time.monotonic()
            try:
                self._deliver(*self._results.popleft())
            finally:
                if self._results or time.monotonic() - start > _SLOW_SECONDS:
                    self._pausing.start()

    def _deliver(self, job: Job, result: Any, failure: Message | None) -> None:
        if job.owner.running.get(job.channel) is not job:
            return  # A newer request has taken its place.
        del job.owner.running[job.channel]
        with self.drawing_first():
            if failure is None:
                job.on_done(result)
                job.afterwards()
            else:
                job.on_failed(failure)

    def stop(self) -> None:
        """Ends the threads. Call it once every window has dropped its jobs."""
        self._queued.clear()
        self._watching.stop()
        self._pausing.stop()
        self.warmup.stop()
        self.encoder.stop()
        self._executor.shutdown(cancel_futures=True)


class Jobs(QObject):
    """Keeps one window's jobs. On each channel only the newest request counts."""

    started = Signal()
    failed = Signal(object)  # It carries the failures that a job's owner does not handle.

    def __init__(self, workers: Workers, parent: QObject) -> None:
        super().__init__(parent)
        self.workers = workers
        self.running: dict[str, Job] = {}
        self.is_closed = False

    def start(
        self,
        channel: str,
        title: str,
        work: Callable[[Task], _Result],
        on_done: Callable[[_Result], None],
        on_failed: Callable[[Message], None] | None = None,
        needs: Sequence[str] = ("treebank",),
        kind: JobKind = JobKind.ORDINARY,
        is_instant: bool = False,
    ) -> None:
        """Runs `work` on a worker. It must take snapshots, and touch no Qt object.

        `needs` names the `KERNEL_GROUPS` whose kernels it calls. Work that `is_instant` is done
        here and now, so that its result comes before the window is next painted.
        """
        if self.is_closed:
            return
        self.drop(channel)
        job = Job(self, channel, title, on_done, on_failed or self.failed.emit, kind)
        self.running[channel] = job
        if is_instant:
            self.workers.run(job, work)
        else:
            self.workers.submit(job, work, needs)
        self.started.emit()

    def drop(self, *channels: str) -> None:
        """Stops the jobs on these channels without telling their owners."""
        for channel in channels:
            if job := self.running.pop(channel, None):
                job.task.cancel()

    def close(self) -> None:
        """Drops every job and refuses new ones, which a closing window's timers may start."""
        self.drop(*self.running)
        self.is_closed = True

    def cancel_all(self) -> None:
        self.cancel(*self.running)

    def cancel(self, *channels: str) -> None:
        """Stops jobs at the user's wish, and tells each one's owner so that it can say so."""
        named = (job for job in self.running.values() if job.channel in channels)
        jobs = [job for job in named if job.kind is not JobKind.UNSTOPPABLE]
        self.drop(*(job.channel for job in jobs))
        for job in jobs:
            job.on_failed(CANCELLED)
