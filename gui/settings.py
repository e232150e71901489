"""Keeps what Kozue remembers between runs. A value that cannot be read counts as unset."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from PySide6.QtCore import QFileInfo, QSettings

from parser_core.support.messages import Message

FORMAT_VERSION = 1
_MOST_RECENT_FILES = 10
_Value = TypeVar("_Value")


class RecentFile(NamedTuple):
    """Says where the user left off in a file."""

    path: str
    sentence: int
    encoding: str | None  # Only where the user chose it.


def _store() -> QSettings:
    return QSettings(QSettings.Format.IniFormat, QSettings.Scope.UserScope, "kozue", "kozue")


def problem() -> Message | None:
    """Returns why some settings cannot be read, or None if all can."""
    store = _store()
    if (version := str(store.value("format", FORMAT_VERSION))).isdecimal() and version != str(
        FORMAT_VERSION
    ):
        cause = (
            "The settings file {file} is from a later Kozue. What cannot be read is left as it is."
        )
        return Message(cause, file=store.fileName())
    try:
        for key in store.allKeys():
            json.loads(str(store.value(key)))
        if store.contains("format") or not QFileInfo(store.fileName()).size():
            return None
    except (ValueError, RecursionError):
        pass
    return Message(
        "The settings file {file} is damaged, so some settings are back at their defaults.",
        file=store.fileName(),
    )


def mend() -> None:
    """Drops what is damaged, so that it is reported only once. A later version's file is left."""
    store = _store()
    if not str(store.value("format", "")).isdecimal():
        store.setValue("format", FORMAT_VERSION)
    for key in store.allKeys() if str(store.value("format")) == str(FORMAT_VERSION) else ():
        try:
            json.loads(str(store.value(key)))
        except (ValueError, RecursionError):
            store.remove(key)


def recall(key: str, default: _Value) -> _Value:
    try:
        value = json.loads(str(_store().value(key)))
    except (ValueError, RecursionError):
        return default
    return value if type(value) is type(default) else default


def remember(key: str, value: Any) -> None:
    store = _store()
    if not store.contains("format"):
        store.setValue("format", FORMAT_VERSION)
    # As JSON, because the file's own syntax forgets types and the length of short lists.
    store.setValue(key, json.dumps(value))


def recent_files() -> list[RecentFile]:
    entries: list[Any] = recall("recent", [])
    return [
        RecentFile(*entry)
        for entry in entries
        if isinstance(entry, list)
        and list(map(type, entry)) in ([str, int, str], [str, int, type(None)])
    ]


def recent_folder() -> str:
    """Returns the folder of the treebank that was open last, for a file dialog to start in."""
    return next((str(Path(entry.path).parent) for entry in recent_files()), "")


def recent_file(path: Path) -> RecentFile:
    known = (entry for entry in recent_files() if entry.path == str(path))
    return next(known, RecentFile(str(path), 0, None))


def reading_choices(path: Path) -> dict[str, str]:
    """Returns the answers with which the user has overruled the reader's guesses for a file."""
    found = recall("read as", dict[str, Any]()).get(str(path))
    return {name: str(value) for name, value in found.items()} if isinstance(found, dict) else {}


def remember_file(entry: RecentFile, choices: dict[str, str] | None = None) -> None:
    others = [other for other in recent_files() if other.path != entry.path]
    remember("recent", [entry, *others][:_MOST_RECENT_FILES])
    known = recall("read as", dict[str, Any]())
    if (choices or None) != known.pop(entry.path, None):
        remember("read as", {**known, entry.path: choices} if choices else known)
