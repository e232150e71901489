"""Lists what a window asks of the encoder's process. Only calling these imports PyTorch."""

from __future__ import annotations

import os
import threading
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from importlib import import_module

import numpy as np

from parser_core.encoder import fetching
from parser_core.encoder.model import EncoderModel
from parser_core.parsers.features.word_table import Text
from parser_core.parsers.training.examples import Examples
from parser_core.support.threads import Task
from parser_core.treebank.sentence import Sentence

_THREADS = max(1, (os.cpu_count() or 1) // 2)  # The other cores are the user's.
_ROUND_SECONDS = 7.0  # It leaves time to encode the new sentences in a round of 10 s.
_importing = threading.Lock()  # Two threads must not import those libraries at once.


@dataclass(frozen=True)
class Sent:
    """Carries a model to the process, which knows by the stamp if it has prepared it before."""

    stamp: str
    model: EncoderModel = field(compare=False)


@lru_cache(2)
def _known(sent: Sent) -> EncoderModel:
    return sent.model


def _import(needs_torch: bool = True) -> None:
    fetching.check_installed()
    with _importing:
        import_module(
            "parser_core.encoder.training" if needs_torch else "huggingface_hub.file_download"
        )


def missing_bytes(name: str, _: Task) -> int | None:
    """Returns the size of the download that the encoder needs, or None if it is here."""
    _import(needs_torch=False)
    return None if fetching.local_folder(name) else fetching.download_size(name)


def fetch(name: str, task: Task) -> None:
    _import(needs_torch=False)
    fetching.fetch(name, task)


def fits(model: EncoderModel, name: str, _: Task) -> bool:
    """Tells whether the model was trained with that encoder."""
    _import()
    from parser_core.encoder.loading import is_made_for, load_encoder, use_threads

    use_threads(_THREADS)
    return is_made_for(model, load_encoder(name))


def parse(
    sent: Sent, sentences: Sequence[Sentence], keeps_arcs: bool, task: Task
) -> list[tuple[Sentence, Sequence[float]]]:
    _import()
    from parser_core.encoder import parsing

    kept = np.concatenate([sentence.heads for sentence in sentences]) if keeps_arcs else None
    text = Text.of_sentences(sentences)
    return parsing.parse(_known(sent), text, task, _THREADS, kept=kept).with_doubts(sentences)


def train(
    examples: Examples, name: str, start: EncoderModel | None, budget: int, task: Task
) -> EncoderModel:
    _import()
    from parser_core.encoder import training

    seed = int(examples.text.offsets[-1])  # A sampled treebank then gives another sample each time.
    settings = training.Settings(
        name, seed=seed, budget=budget, start=start, seconds=_ROUND_SECONDS
    )
    return training.train(examples, settings, task, _THREADS)
