"""An N-gram model of either setting: training it, and its file."""

from __future__ import annotations

import io
import json
import zipfile
import zlib
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

import resources
from parser_core.compiled import Array
from parser_core.files import write_atomically
from parser_core.messages import InputError, Message, os_failure
from parser_core.ngram.corpus import Corpus
from parser_core.ngram.paper import PaperCounts, train_paper
from parser_core.ngram.terminals import TAGSETS, TERMINALS, Tagset
from parser_core.ngram.wide import FEATURE_COUNT, KEY_MASK, WideCounts, train_wide
from parser_core.threads import Task

FORMAT_VERSION = 1
BUNDLED = {"ja": "ja-ngram", "other": "en-ngram"}
SETTINGS = ("wide", "paper")
ORDERS = range(2, 8)
_KIND = "kozue-ngram"
_MOST_BYTES = 1 << 30


@dataclass(frozen=True)
class Settings:
    setting: str = "wide"
    # For the paper's setting:
    order: int = 5
    terminals: str = "symbols"
    is_conditional: bool = False

    @property
    def layer(self) -> int:
        return TERMINALS.index(self.terminals)


@dataclass(frozen=True, eq=False)
class Model:
    settings: Settings
    tagset: Tagset
    counts: PaperCounts | WideCounts
    trained_on: Array  # The sentences' keys, sorted.
    credit: str = ""


def train(corpus: Corpus, settings: Settings, task: Task, credit: str = "") -> Model:
    counts: PaperCounts | WideCounts
    if settings.setting == "paper":
        counts = train_paper(corpus, settings.layer, settings.order, settings.is_conditional)
    else:
        counts = train_wide(corpus, task)
    return Model(settings, corpus.tagset, counts, np.unique(corpus.keys), credit)


def _bytewise(numbers: Array) -> Array:
    """Each byte of the numbers in a row of its own, where it compresses far better."""
    return np.ascontiguousarray(numbers.astype("<i8").view(np.uint8).reshape(-1, 8).T)


def _numbers(rows: Array) -> Array:
    return np.ascontiguousarray(rows.T).view("<i8").reshape(-1).astype(np.int64)


def save_model(model: Model, path: Path) -> None:
    header = {
        "kind": _KIND,
        "format": FORMAT_VERSION,
        "tagset": model.tagset,
        "credit": model.credit,
        "settings": vars(model.settings),
    }
    counts = model.counts
    arrays: dict[str, Any] = {}
    if isinstance(counts, PaperCounts):
        header |= {"total": counts.total, "has_three_way": counts.has_three_way}
        numbers = {
            name: getattr(counts, name) for name in ("keys", "values", "rule_cuts", "rule_offsets")
        }
    else:
        numbers = {
            "key_steps": np.diff(counts.keys, prepend=0),
            "phrases": counts.phrases,
            "occurrences": counts.occurrences,
        }
        arrays["weights"] = counts.weights
    arrays |= {
        name: _bytewise(array)
        for name, array in (numbers | {"trained_on": model.trained_on}).items()
    }
    content = io.BytesIO()
    np.savez_compressed(
        content, header=np.frombuffer(json.dumps(header).encode(), np.uint8), **arrays
    )
    write_atomically(path, [content.getbuffer()])


def _require(condition: object) -> None:
    if not condition:
        raise ValueError


def _checked(file: Any, header: dict[str, Any]) -> Model:
    """Everything that a kernel relies on is checked here."""

    def numbers(name: str) -> Array:
        rows = file[name]
        _require(rows.dtype == np.uint8 and rows.ndim == 2 and len(rows) == 8)
        return _numbers(rows)

    settings = Settings(**header["settings"])
    _require(
        settings.setting in SETTINGS
        and settings.terminals in TERMINALS
        and header["tagset"] in TAGSETS
    )
    _require(
        type(settings.order) is int
        and settings.order in ORDERS
        and type(settings.is_conditional) is bool
    )
    counts: PaperCounts | WideCounts
    if settings.setting == "paper":
        keys, values, cuts, offsets = map(numbers, ("keys", "values", "rule_cuts", "rule_offsets"))
        _require(
            len(keys) == len(values)
            and (values > 0).all()
            and 0 < header["total"] < 2**62
            and (cuts > 0).all()
        )
        _require(
            len(offsets)
            and offsets[0] == 0
            and offsets[-1] == len(cuts)
            and (np.diff(offsets) > 0).all()
        )
        flags = (
            settings.order,
            settings.is_conditional,
            int(header["total"]),
            bool(header["has_three_way"]),
        )
        counts = PaperCounts(*flags, keys, values, cuts.astype(np.int32), offsets)
    else:
        steps, phrases, occurrences = map(numbers, ("key_steps", "phrases", "occurrences"))
        weights = file["weights"].astype(np.float64)
        _require(
            len(steps) == len(phrases) == len(occurrences) and weights.shape == (FEATURE_COUNT,)
        )
        _require(
            np.isfinite(weights).all()
            and ((phrases > 0) & (phrases <= occurrences) & (occurrences < 2**31)).all()
        )
        counts = WideCounts(np.cumsum(steps) & KEY_MASK, phrases, occurrences, weights)
    return Model(settings, header["tagset"], counts, numbers("trained_on"), str(header["credit"]))


def _read_model(path: Path) -> Model:
    try:
        with path.open("rb") as stream:
            _require(
                sum(entry.file_size for entry in zipfile.ZipFile(stream).infolist()) < _MOST_BYTES
            )
            stream.seek(0)
            with np.load(stream, allow_pickle=False) as file:
                header = json.loads(file["header"].tobytes())
                _require(header["kind"] == _KIND)
                if header["format"] != FORMAT_VERSION:
                    raise InputError(Message("This model is from a later Kozue."), path)
                return _checked(file, header)
    except InputError:
        raise
    except (FileNotFoundError, PermissionError, IsADirectoryError) as error:
        raise os_failure(error, path) from None
    except (
        ValueError,
        KeyError,
        TypeError,
        EOFError,
        OSError,
        RuntimeError,
        MemoryError,
        zipfile.BadZipFile,
        zlib.error,
    ):
        raise InputError(
            Message("This is not an N-gram model of Kozue's, or it is damaged."), path
        ) from None


@cache
def _bundled(name: str) -> Model:
    return _read_model(resources.MODELS / f"{name}.npz")


def load_model(name_or_file: str) -> Model:
    return (
        _bundled(name_or_file)
        if name_or_file in BUNDLED.values()
        else _read_model(Path(name_or_file))
    )
