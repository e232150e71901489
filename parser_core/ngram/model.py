"""An N-gram model of either setting: training it, and its file."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from parser_core.ngram.corpus import Corpus
from parser_core.ngram.paper import PaperCounts, train_paper
from parser_core.ngram.terminals import TAGSETS, TERMINALS, Tagset
from parser_core.ngram.wide import FEATURE_COUNT, KEY_MASK, WideCounts, train_wide
from parser_core.support.kernels import Array
from parser_core.support.messages import Message
from parser_core.support.model_file import ModelFile, require, write_model
from parser_core.support.threads import Task

FORMAT_VERSION = 1
BUNDLED = {"ja": "ja-ngram", "other": "en-ngram"}
SETTINGS = ("wide", "paper")
ORDERS = range(2, 8)
_KIND = "kozue-ngram"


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
    write_model(path, header, arrays)


def _checked(file: Any, header: dict[str, Any]) -> Model:
    """Everything that a kernel relies on is checked here."""

    def numbers(name: str) -> Array:
        rows = file[name]
        require(rows.dtype == np.uint8 and rows.ndim == 2 and len(rows) == 8)
        return _numbers(rows)

    settings = Settings(**header["settings"])
    require(
        settings.setting in SETTINGS
        and settings.terminals in TERMINALS
        and header["tagset"] in TAGSETS
    )
    require(
        type(settings.order) is int
        and settings.order in ORDERS
        and type(settings.is_conditional) is bool
    )
    counts: PaperCounts | WideCounts
    if settings.setting == "paper":
        keys, values, cuts, offsets = map(numbers, ("keys", "values", "rule_cuts", "rule_offsets"))
        require(
            len(keys) == len(values)
            and (values > 0).all()
            and 0 < header["total"] < 2**62
            and (cuts > 0).all()
        )
        require(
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
        require(
            len(steps) == len(phrases) == len(occurrences) and weights.shape == (FEATURE_COUNT,)
        )
        require(
            np.isfinite(weights).all()
            and ((phrases > 0) & (phrases <= occurrences) & (occurrences < 2**31)).all()
        )
        counts = WideCounts(np.cumsum(steps) & KEY_MASK, phrases, occurrences, weights)
    return Model(settings, header["tagset"], counts, numbers("trained_on"), str(header["credit"]))


FILE = ModelFile(_KIND, FORMAT_VERSION, Message("an N-gram model"), (*BUNDLED.values(),), _checked)
load_model = FILE.load
