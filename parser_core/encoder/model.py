"""A head with its classes and the name of its encoder, and its file. No PyTorch is needed here."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from parser_core.encoder.lemmas import Entry, Lemmatizer
from parser_core.parsers.training.examples import Examples
from parser_core.support.kernels import Array
from parser_core.support.limits import MAX_WORDS_ENCODED
from parser_core.support.messages import InputError, Message
from parser_core.support.model_file import ModelFile, require, write_model

FORMAT_VERSION = 1
ENCODER = "encoder"  # The kind of model, and the source of its trees.
MULTILINGUAL = "multilingual"
DEFAULT_ENCODER = "FacebookAI/xlm-roberta-base"
FEATURE = "feats:"  # It opens the name of a group of tags that is one key of FEATS.
_KIND = "kozue-encoder-head"
_CELL = re.compile(r"[^\t\n\r\ud800-\udfff]+")


@dataclass(frozen=True)
class Classes:
    """Lists what a head chooses among, in the order of its outputs."""

    tags: dict[str, tuple[str, ...]]  # By group: "upos", "xpos", or a feature.
    labels: tuple[str, ...]
    root_labels: tuple[str, ...]
    other_labels: tuple[str, ...]

    @cached_property
    def tag_rows(self) -> dict[tuple[str, str], int]:
        pairs = ((group, value) for group, values in self.tags.items() for value in values)
        return {pair: row for row, pair in enumerate(pairs)}


@dataclass(frozen=True, eq=False)
class EncoderModel:
    """Holds a trained head. Its encoder is not in it, but is named and can be recognised."""

    encoder: str  # A name on the hub, or the absolute path of a folder.
    fingerprint: Array  # What that encoder makes of a fixed sentence.
    weights: dict[str, Array]
    classes: Classes
    lexicon: tuple[Entry, ...] | None  # None if the model writes no lemmas.
    card: dict[str, str]

    @cached_property
    def lemmatizer(self) -> Lemmatizer | None:
        return None if self.lexicon is None else Lemmatizer(self.lexicon)


def trees_to_learn(examples: Examples) -> Array:
    """Returns the numbers of the sentences in which every word has a head, if there are any."""
    if not len(
        numbers := examples.text.parsable(examples.trees(MAX_WORDS_ENCODED), MAX_WORDS_ENCODED)
    ):
        raise InputError(Message("There is no finished dependency tree to learn from."))
    return numbers


def save_model(model: EncoderModel, path: Path) -> None:
    classes = model.classes
    header = {
        "kind": _KIND,
        "format": FORMAT_VERSION,
        "encoder": model.encoder,
        "card": model.card,
        "tags": classes.tags,
        "labels": [classes.labels, classes.root_labels, classes.other_labels],
        "lexicon": model.lexicon,
        "weights": list(model.weights),
    }
    write_model(path, header, {"fingerprint": model.fingerprint, **model.weights})


def _cells(values: list[str]) -> tuple[str, ...]:
    require(isinstance(values, list) and values and all(map(_CELL.fullmatch, values)))
    return tuple(values)


def _checked(file: Any, header: dict[str, Any]) -> EncoderModel:
    tags = {_cells([group])[0]: _cells(values) for group, values in header["tags"].items()}
    classes = Classes(tags, *map(_cells, header["labels"]))
    require({*classes.root_labels, *classes.other_labels} <= {*classes.labels})
    weights = {name: file[name] for name in header["weights"]}
    require(all(w.dtype == np.float16 and np.isfinite(w).all() for w in weights.values()))
    require("upos" in tags and weights["tags.bias"].shape == (sum(map(len, tags.values())),))
    require(len(classes.tag_rows) == len(weights["tags.bias"]) and weights["spread"].all())
    require(weights["labels.bias"].shape == (len(classes.labels),))
    lexicon = header["lexicon"]
    if lexicon is not None:
        lexicon = tuple(Entry._make([*_cells(entry[:4]), int(entry[4])]) for entry in lexicon)
    card = {str(key): str(value) for key, value in header["card"].items()}
    fingerprint = file["fingerprint"].astype(np.float32)
    return EncoderModel(
        _cells([header["encoder"]])[0], fingerprint, weights, classes, lexicon, card
    )


FILE = ModelFile(_KIND, FORMAT_VERSION, Message("an encoder's model"), (MULTILINGUAL,), _checked)
load_model = FILE.load
