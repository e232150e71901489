"""Loads the model that a command names, and fetches its encoder if it has one."""

from __future__ import annotations

from argparse import Namespace, _ActionsContainer
from typing import TYPE_CHECKING

from parser_core.cli import command

if TYPE_CHECKING:
    from parser_core.analysis.tree_models import TreeModel


def add_encoder(parser: _ActionsContainer, note: str = "where the model's encoder is now") -> None:
    parser.add_argument("--encoder", metavar="NAME_OR_FOLDER", help=note)


def fetch_encoder(name: str) -> None:
    """Fetches an encoder that is not here yet. Naming its model was the user's consent."""
    from parser_core.encoder import fetching

    if not fetching.local_folder(name):
        size = fetching.size_text(fetching.download_size(name))
        command.warn(f"fetching the encoder {name} ({size}) from the Hugging Face hub, once")
        with command.progress_task() as task:
            fetching.fetch(name, task)


def tree_model(options: Namespace) -> TreeModel:
    from parser_core.analysis.tree_models import load_parser, with_encoder
    from parser_core.encoder.model import EncoderModel

    model = load_parser(options.model)
    if isinstance(model, EncoderModel):
        model = with_encoder(model, options.encoder)
        fetch_encoder(model.encoder)
    elif options.encoder:
        raise command.UsageError("--encoder is for an encoder's model")
    return model
