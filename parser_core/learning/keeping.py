"""Stores a treebank's notebook and its learnt model in a folder of their own.

The notebook has one JSON value per line, and only grows, so a crash can cost only its last line.
"""

from __future__ import annotations

import contextlib
import hashlib
import json
import os
from collections.abc import Iterable
from pathlib import Path

from parser_core.analysis.tree_models import load_parser, save_parser
from parser_core.encoder.model import EncoderModel
from parser_core.learning.notebook import Note, Notebook
from parser_core.parsers.model import Model
from parser_core.support.files import write_atomically
from parser_core.support.messages import InputError, Message, os_failure

FORMAT_VERSION = 1
NOTES, MODEL = "notes.jsonl", "model.npz"
_KIND = "kozue-learning"
_OWNER_ONLY = 0o700


def folder_for(treebank: Path, parent: Path) -> Path:
    """Returns the folder for a treebank's notes, among those of other treebanks."""
    return parent / hashlib.sha256(os.fsencode(os.path.realpath(treebank))).hexdigest()[:24]


def _lines(values: Iterable[object]) -> Iterable[bytes]:
    return (json.dumps(value, separators=(",", ":")).encode() + b"\n" for value in values)


def _make(folder: Path) -> None:
    try:
        folder.mkdir(_OWNER_ONLY, parents=True, exist_ok=True)
    except OSError as error:
        raise os_failure(error, folder) from None


def write_notes(folder: Path, notes: Iterable[Note]) -> None:
    """Replaces the folder's notes."""
    _make(folder)
    write_atomically(folder / NOTES, _lines([{"kind": _KIND, "format": FORMAT_VERSION}, *notes]))


def append_notes(folder: Path, notes: Iterable[Note]) -> None:
    try:
        with (folder / NOTES).open("ab") as file:
            file.writelines(_lines(notes))
    except OSError as error:
        raise os_failure(error, folder / NOTES) from None


def read_notes(folder: Path) -> Notebook:
    """Reads the notes that are whole, and rids the file of the others and of outdated ones."""
    path, notebook = folder / NOTES, Notebook()
    try:
        header, *lines = path.read_bytes().split(b"\n")
    except OSError as error:
        raise os_failure(error, path) from None
    version = None
    with contextlib.suppress(ValueError, TypeError, KeyError, OverflowError, RecursionError):
        found = json.loads(header)
        version = int(found["format"]) if found["kind"] == _KIND else None
    if version is not None and version > FORMAT_VERSION:
        raise InputError(Message("These notes are from a later Kozue."), path)
    for line in lines:
        with contextlib.suppress(ValueError, TypeError, OverflowError, RecursionError):
            notebook.add(*json.loads(line))
    notes = list(notebook.notes())
    if version is None or lines[-1:] != [b""] or len(lines) > 2 * len(notes) + 1:
        write_notes(folder, notes)
    notebook.unwritten.clear()
    return notebook


def write_model(folder: Path, model: Model | EncoderModel) -> None:
    _make(folder)
    for stray in folder.glob(".kozue-*.tmp"):  # A crash left it.
        with contextlib.suppress(OSError):
            stray.unlink()
    save_parser(model, folder / MODEL)


def read_model(folder: Path) -> Model | EncoderModel | None:
    """Returns None for a model that is missing or damaged, since it can be learnt again."""
    with contextlib.suppress(InputError):
        if isinstance(model := load_parser(str(folder / MODEL)), Model | EncoderModel):
            return model
    return None


def discard(folder: Path) -> None:
    for name in (NOTES, MODEL):
        with contextlib.suppress(OSError):
            (folder / name).unlink()
