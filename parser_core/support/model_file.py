"""Stores a model as an `.npz` with a JSON header that names its kind and its format's version."""

from __future__ import annotations

import io
import json
import threading
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Generic, TypeVar

import numpy as np

from parser_core.support.bundled import MODELS, bundled_models
from parser_core.support.files import write_atomically
from parser_core.support.messages import InputError, Message, os_failure

_Model = TypeVar("_Model")
_MOST_BYTES = 1 << 30


def require(condition: object) -> None:
    """Makes a model's reader report the file as damaged unless the condition holds."""
    if not condition:
        raise ValueError


def write_model(path: Path, header: dict[str, Any], arrays: dict[str, Any]) -> None:
    content = io.BytesIO()
    header_bytes = np.frombuffer(json.dumps(header).encode(), np.uint8)
    np.savez_compressed(content, header=header_bytes, **arrays)
    write_atomically(path, [content.getbuffer()])


@contextmanager
def _opened(path: Path, what: Message) -> Iterator[tuple[Any, dict[str, Any]]]:
    """Gives the file's arrays and header, and turns any failure into an `InputError`."""
    try:
        with path.open("rb") as stream:
            sizes = (entry.file_size for entry in zipfile.ZipFile(stream).infolist())
            require(sum(sizes) < _MOST_BYTES)
            stream.seek(0)
            with np.load(stream, allow_pickle=False) as file:
                yield file, json.loads(file["header"].tobytes())
    except InputError:
        raise
    except FileNotFoundError:
        text = "There is no such file. The bundled models are {names}."
        raise InputError(Message(text, names=", ".join(bundled_models())), path) from None
    except (PermissionError, IsADirectoryError) as error:
        raise os_failure(error, path) from None
    except Exception:  # zipfile, its codecs and NumPy each have errors of their own.
        cause = Message("This is not {what} of Kozue's, or it is damaged.", what=what)
        raise InputError(cause, path) from None


@dataclass(frozen=True, eq=False)
class ModelFile(Generic[_Model]):
    """Loads the models of one kind, by a bundled name or from a file."""

    kind: str
    version: int
    what: Message
    bundled: tuple[str, ...]
    # (arrays, header) → model. It checks everything that a kernel relies on.
    checked: Callable[[Any, dict[str, Any]], _Model]
    _loaded: dict[str, _Model] = field(default_factory=dict)
    _lock: threading.Lock = field(default_factory=threading.Lock)

    def holds(self, name_or_file: str) -> bool:
        """Tells whether the model is of this kind. What is no model at all is refused."""
        if name_or_file in self.bundled or name_or_file in bundled_models():
            return name_or_file in self.bundled
        with _opened(Path(name_or_file), Message("a model")) as (_, header):
            return bool(header["kind"] == self.kind)

    def load(self, name_or_file: str) -> _Model:
        if name_or_file not in bundled_models():
            return self._read(Path(name_or_file))
        with self._lock:
            if name_or_file not in self._loaded:
                self._loaded[name_or_file] = self._read(MODELS / f"{name_or_file}.npz")
            return self._loaded[name_or_file]

    def _read(self, path: Path) -> _Model:
        with _opened(path, self.what) as (file, header):
            require(header["kind"].startswith("kozue-"))
            if header["kind"] != self.kind:
                cause = Message("This is not {what}, but a model of another kind.", what=self.what)
                raise InputError(cause, path.name)
            if header["format"] not in range(1, self.version + 1):
                raise InputError(Message("This model is from a later Kozue."), path)
            return self.checked(file, header)
