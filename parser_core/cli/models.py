"""Loads the model that a command names."""

from __future__ import annotations

from argparse import Namespace, _ActionsContainer
from typing import TYPE_CHECKING

from parser_core.cli import command

if TYPE_CHECKING:
    from parser_core.api.models import Model


def add_encoder(parser: _ActionsContainer, note: str = "where the model's encoder is now") -> None:
    parser.add_argument("--encoder", metavar="NAME_OR_FOLDER", help=note)


def tree_model(options: Namespace) -> Model:
    from parser_core.api.models import load_model
    from parser_core.ngram import model as ngrams
    from parser_core.parsers import model as parsers

    if ngrams.FILE.holds(options.model):
        parsers.load_model(options.model)  # It refuses, and names the file.
    with command.as_usage("encoder", "--encoder is for an encoder's model"):
        return load_model(options.model, encoder=options.encoder or None)
