"""Checks what all kinds of training share, and hands over to the kind's trainer."""

from __future__ import annotations

import os
from collections.abc import Sequence
from inspect import Parameter, signature
from typing import Any

from parser_core.api import arguments
from parser_core.api.arguments import PathLike
from parser_core.api.listening import listener
from parser_core.api.models import Model
from parser_core.api.trainers import TRAINERS, Job
from parser_core.api.treebanks import Treebank, treebank_of


def train(
    kind: str,
    treebank: Treebank | PathLike | Sequence[Treebank | PathLike],
    *,
    dev: Treebank | PathLike | None = None,
    seed: int = 0,
    credit: str = "",
    threads: int | None = None,
    **options: Any,
) -> Model:
    """Trains a model on one treebank or a list of them, as `kozue train` does.

    Each kind has `options` of its own:

    - "top-down" and "shift-reduce": epochs=25, beam=16, prediction_size=5, max_violation=False
      and, for "top-down", look_ahead=True.
    - "ngram": setting="wide" or else, for "paper", order=5, terminals="symbols" and
      conditional=False.
    - "dmv": depth="1-3", length_bias=0, root="verb-or-noun", root_nouns=("NOUN", "PRON"),
      max_length=15 and iterations=100.
    - "encoder": encoder="FacebookAI/xlm-roberta-base" and epochs.
    """
    trainer = TRAINERS[arguments.one_of("kind", kind, TRAINERS)]
    known = [
        p.name for p in signature(trainer).parameters.values() if p.kind is Parameter.KEYWORD_ONLY
    ]
    for name in options:
        if name not in known:
            raise arguments.refusal(name, f"It is not for {kind}, which takes {', '.join(known)}.")
    seed, credit = arguments.whole("seed", seed), arguments.string("credit", credit)
    threads = arguments.positive("threads", threads)
    given: Sequence[object] = [treebank]
    if isinstance(treebank, list | tuple) and treebank:
        are_treebanks = all(isinstance(own, Treebank | str | os.PathLike) for own in treebank)
        given = treebank if are_treebanks else given
    treebanks = [treebank_of("treebank", own) for own in given]
    held_out = None if dev is None else treebank_of("dev", dev)
    with listener().task() as task:
        return trainer(Job(kind, treebanks, held_out, seed, credit, threads, task), **options)
