"""Gives a model its encoder, and keeps the last one in memory. Nothing here downloads."""

from __future__ import annotations

import threading
from functools import lru_cache
from pathlib import Path

import numpy as np
import torch

from parser_core.encoder.fetching import WEIGHTS, local_folder
from parser_core.encoder.head import Head
from parser_core.encoder.model import EncoderModel
from parser_core.encoder.vectors import Encoder
from parser_core.support.messages import InputError, Message, reason_of

_TOLERANCE = 0.02  # It allows for another CPU, and for weights stored at half precision.
_loading = threading.Lock()


@lru_cache(1)
def _encoder_in(folder: Path) -> Encoder:
    if not any(folder.glob("model*.safetensors")):
        cause = "This folder has no {file}, and Kozue loads weights in no other form."
        raise InputError(Message(cause, file=WEIGHTS), folder)
    try:
        return Encoder(folder)
    except MemoryError:
        raise
    except Exception as error:  # Each library below has errors of its own.
        cause = (
            "This is damaged, or is no encoder of BERT's kind ({reason}). "
            "If it was downloaded, delete the folder and fetch it again."
        )
        whole = folder.parents[1] if folder.parent.name == "snapshots" else folder
        raise InputError(Message(cause, reason=reason_of(error)), whole) from None


def load_encoder(name: str) -> Encoder:
    if not (folder := local_folder(name)):
        raise InputError(Message("The encoder {name} has not been downloaded.", name=name))
    with _loading:
        return _encoder_in(folder)


def is_made_for(model: EncoderModel, encoder: Encoder) -> bool:
    """Knows an encoder by what it computes, since a copy may have any name."""
    own, other = model.fingerprint, encoder.fingerprint
    if own.shape != other.shape or len(model.weights["mean"]) != encoder.width:
        return False
    return bool(np.median(np.abs(own - other)) <= _TOLERANCE * np.median(np.abs(own)))


def encoder_of(model: EncoderModel) -> Encoder:
    if not is_made_for(model, encoder := load_encoder(model.encoder)):
        cause = "The model was trained with another encoder than {name}."
        raise InputError(Message(cause, name=model.encoder))
    return encoder


@lru_cache(2)
def head_of(model: EncoderModel) -> Head:
    try:
        return Head.of(model.weights)
    except RuntimeError:
        raise InputError(Message("The model's weights are damaged.")) from None


def use_threads(threads: int | None) -> None:
    if threads:
        torch.set_num_threads(threads)
