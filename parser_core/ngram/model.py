"""An N-gram model of either setting: training it, and its file."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from parser_core.ngram.contexts import KEY_MASK
from parser_core.ngram.corpus import Corpus
from parser_core.ngram.counting import train_paper
from parser_core.ngram.paper import PaperCounts
from parser_core.ngram.terminals import TAGSETS, TERMINALS, Tagset
from parser_core.ngram.wide import FEATURE_COUNT, WideCounts, train_wide
from parser_core.support.kernels import Array
from parser_core.support.messages import Message
from parser_core.support.model_file import ModelFile, require, write_model
from parser_core.support.threads import Task

FORMAT_VERSION = 1
BUNDLED = {"ja": "ja-ngram", "other": "en-ngram"}
SETTINGS = ("wide", "paper")
ORDERS = range(2, 8)
_KIND = "kozue-ngram"
_PAPER_ARRAYS = ("keys", "values", "rule_cuts", "rule_offsets")


@dataclass(frozen=True)
class Settings:
    """Says which setting to train, and with which of the paper's options."""

    setting: str = "wide"
    # For the paper's setting:
    order: int = 5
    terminals: str = "symbols"
    is_conditional: bool = False

    @property
    def layer(self) -> int:
        """Returns the row of a corpus's symbols that holds the chosen terminals."""
        return TERMINALS.index(self.terminals)


@dataclass(frozen=True, eq=False)
class Model:
    """Holds a trained N-gram parser of either setting."""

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
    """Puts each byte of the numbers in a row of its own, where it compresses far better."""
    return np.ascontiguousarray(numbers.astype("<i8").view(np.uint8).reshape(-1, 8).T)


def _numbers(rows: Array) -> Array:
    """Undoes `_bytewise`, and refuses rows that it cannot have made."""
    require(rows.dtype == np.uint8 and rows.ndim == 2 and len(rows) == 8)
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
        numbers = {name: getattr(counts, name) for name in _PAPER_ARRAYS}
    else:
        numbers = {
            "key_steps": np.diff(counts.keys, prepend=0),
            "phrases": counts.phrases,
            "occurrences": counts.occurrences,
        }
        arrays["weights"] = counts.weights
    numbers["trained_on"] = model.trained_on
    write_model(path, header, arrays | {name: _bytewise(array) for name, array in numbers.items()})


def _checked(file: Any, header: dict[str, Any]) -> Model:
    """Builds the model from its file, and checks everything that the kernels rely on."""
    settings = Settings(**header["settings"])
    require(settings.setting in SETTINGS and settings.terminals in TERMINALS)
    require(type(settings.order) is int and settings.order in ORDERS)
    require(type(settings.is_conditional) is bool and header["tagset"] in TAGSETS)
    is_paper = settings.setting == "paper"
    counts = _checked_paper(file, header, settings) if is_paper else _checked_wide(file)
    trained_on = _numbers(file["trained_on"])
    return Model(settings, header["tagset"], counts, trained_on, str(header["credit"]))


def _checked_paper(file: Any, header: dict[str, Any], settings: Settings) -> PaperCounts:
    keys, values, cuts, offsets = (_numbers(file[name]) for name in _PAPER_ARRAYS)
    require(len(keys) == len(values) and (values > 0).all() and 0 < header["total"] < 2**62)
    require(len(offsets) and offsets[0] == 0 and offsets[-1] == len(cuts))
    require((np.diff(offsets) > 0).all() and (cuts > 0).all())
    total, has_three_way = int(header["total"]), bool(header["has_three_way"])
    arrays = (keys, values, cuts.astype(np.int32), offsets)
    return PaperCounts(settings.order, settings.is_conditional, total, has_three_way, *arrays)


def _checked_wide(file: Any) -> WideCounts:
    steps, phrases, seen = (_numbers(file[n]) for n in ("key_steps", "phrases", "occurrences"))
    weights = file["weights"].astype(np.float64)
    require(len(steps) == len(phrases) == len(seen) and weights.shape == (FEATURE_COUNT,))
    require(
        np.isfinite(weights).all() and ((phrases > 0) & (phrases <= seen) & (seen < 2**31)).all()
    )
    return WideCounts(np.cumsum(steps) & KEY_MASK, phrases, seen, weights)


FILE = ModelFile(_KIND, FORMAT_VERSION, Message("an N-gram model"), (*BUNDLED.values(),), _checked)
load_model = FILE.load
