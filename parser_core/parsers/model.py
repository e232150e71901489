"""A trained parser with its tagger and labeller, and its file."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from parser_core.parsers import states, top_down
from parser_core.parsers.features import arcs
from parser_core.parsers.features.hashing import MOST_CLASSES, plan_of
from parser_core.parsers.features.templates import MARGINS
from parser_core.parsers.features.word_table import Text
from parser_core.parsers.scorer import Scorer
from parser_core.parsers.tagging import labeller, tagger
from parser_core.parsers.tagging.classifier import Classifier, class_ids
from parser_core.support.kernels import Array
from parser_core.support.messages import Message
from parser_core.support.model_file import ModelFile, require, write_model
from parser_core.text.typed import Language
from parser_core.transitions.catalogue import SYSTEMS
from parser_core.transitions.system import System

FORMAT_VERSION = 1
TOP_DOWN, SHIFT_REDUCE = PARSERS = ("top-down", "shift-reduce")
BUNDLED = tuple(f"{language}-{parser}" for language in ("ja", "en") for parser in PARSERS)
_KIND = "kozue-parser"
_MOST_WEIGHTS = 1 << 25
_CELL = re.compile(r"[^\t\n\r\ud800-\udfff]+")
_LEMMA_RULE = re.compile(r"_|[kl][0-9]{1,9}:.*")


@dataclass(frozen=True, eq=False)
class Model:
    """Holds a trained parser with its tagger and its labeller."""

    parser: str
    templates: tuple[tuple[str, ...], ...]  # Of the state, of an arc, of a sibling.
    weights: Array
    lookahead: Array
    first: Array  # By UPOS class. The last row and column stand for any other tag.
    classifiers: dict[str, Classifier]  # The tagger's passes, and "deprel".
    root_label: str
    card: dict[str, str]  # Such as its credit and how it was trained.

    @property
    def system(self) -> System:
        """Returns the transition system whose oracle the parser learns from."""
        return SYSTEMS["top-down" if self.parser == TOP_DOWN else "arc-standard"]

    @property
    def labels(self) -> list[str]:
        return [*self.classifiers["deprel"].classes, self.root_label]

    @cached_property
    def unread(self) -> list[str]:
        """Returns the columns that no feature names. They must not reach it in other ways."""
        features = " ".join(template for part in self.templates for template in part)
        return [column for column in tagger.PASSES if f".{column}" not in features]

    @property
    def looks_ahead(self) -> bool:
        """Tells whether any feature reads the look-ahead. If none does, it is never run."""
        return any(margin in " ".join(part) for part in self.templates for margin in MARGINS)

    @cached_property
    def scorer(self) -> Scorer:
        plans = map(
            plan_of,
            self.templates,
            (states.NODES, arcs.NODES, top_down.NODES),
            (states.NUMBERS, arcs.NUMBERS, top_down.NUMBERS),
        )
        state, arc, sibling = plans
        lookahead = self.lookahead.reshape(1, -1)[: int(self.looks_ahead)]
        is_top_down = self.parser == TOP_DOWN
        return Scorer(is_top_down, state, arc, sibling, self.weights, lookahead, self.first)


def bundled_name(language: Language, parser: str) -> str:
    return f"{'ja' if language == 'ja' else 'en'}-{parser}"


def first_tags(text: Text, classifiers: dict[str, Classifier]) -> Array:
    """Returns each word's row and column of FIRST."""
    classes = classifiers["upos"].classes
    tags: Array = class_ids(text.fields["upos"], classes) % (len(classes) + 1)
    return tags


def _packed(name: str, weights: Array) -> dict[str, Array]:
    """Packs weights so that they compress well: most are 0, and most others fit a byte."""
    values = weights[weights != 0].astype(np.int32)
    folded = (values << 1 ^ values >> 31).astype("<u2")  # The sign moves to the lowest bit.
    return {
        f"{name}_used": np.packbits(weights != 0),
        f"{name}_values": np.ascontiguousarray(folded.view(np.uint8).reshape(-1, 2).T),
    }


def _unpacked(file: Any, name: str, size: int) -> Array:
    used, values = file[f"{name}_used"], file[f"{name}_values"]
    require(MOST_CLASSES < size <= _MOST_WEIGHTS and used.shape == ((size + 7) // 8,))
    require(used.dtype == values.dtype == np.uint8)
    places = np.flatnonzero(np.unpackbits(used, count=size).view(np.bool_))
    require(values.shape == (2, len(places)))
    folded, weights = values[0] | values[1].astype(np.int32) << 8, np.zeros(size, np.int16)
    weights[places] = folded >> 1 ^ -(folded & 1)
    return weights


def save_model(model: Model, path: Path) -> None:
    tables = {name: classifier.weights for name, classifier in model.classifiers.items()}
    tables |= {"parser": model.weights, "lookahead": model.lookahead}
    header = {
        "kind": _KIND,
        "format": FORMAT_VERSION,
        "parser": model.parser,
        "card": model.card,
        "root_label": model.root_label,
        "templates": model.templates,
        "sizes": {name: len(weights) for name, weights in tables.items()},
        "classifiers": {
            name: {"templates": classifier.templates, "classes": classifier.classes}
            for name, classifier in model.classifiers.items()
        },
    }
    arrays = {"first": model.first}
    for name, weights in tables.items():
        arrays |= _packed(name, weights)
    write_model(path, header, arrays)


def _checked(file: Any, header: dict[str, Any]) -> Model:
    """Reads a model, and checks everything that the kernels rely on."""

    def weights(name: str) -> Array:
        return _unpacked(file, name, header["sizes"][name])

    classifiers = {}
    for name in (*tagger.PASSES, "deprel"):
        entry = header["classifiers"][name]
        templates, classes = tuple(entry["templates"]), tuple(entry["classes"])
        require(0 < len(classes) <= MOST_CLASSES and all(map(_CELL.fullmatch, classes)))
        names = (labeller.NODES, labeller.NUMBERS) if name == "deprel" else (tagger.NODES, {})
        classifiers[name] = Classifier(
            templates, plan_of(templates, *names), classes, weights(name)
        )
    require(all(map(_LEMMA_RULE.fullmatch, classifiers["lemma"].classes)))
    require(header["parser"] in PARSERS and _CELL.fullmatch(header["root_label"]))
    first = np.ascontiguousarray(file["first"])
    require(first.dtype == np.bool_ and first.shape == (len(classifiers["upos"].classes) + 1,) * 2)
    model = Model(
        header["parser"],
        tuple(map(tuple, header["templates"])),
        weights("parser"),
        weights("lookahead"),
        first,
        classifiers,
        header["root_label"],
        {str(key): str(value) for key, value in header["card"].items()},
    )
    require(model.scorer)  # Building it checks the templates.
    return model


FILE = ModelFile(_KIND, FORMAT_VERSION, Message("a parser's model"), BUNDLED, _checked)
load_model = FILE.load
