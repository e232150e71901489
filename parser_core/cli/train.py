"""`kozue train` checks what all kinds of training share. Each kind has a module of flags."""

from __future__ import annotations

import os
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from parser_core.api.listening import heard_by
from parser_core.cli import command, train_dmv, train_encoder, train_ngram, train_parser
from parser_core.support.files import is_folder
from parser_core.support.messages import InputError, Message

if TYPE_CHECKING:
    from parser_core.api.models import Model

_KINDS = {
    "ngram": train_ngram,
    "top-down": train_parser,
    "shift-reduce": train_parser,
    "dmv": train_dmv,
    "encoder": train_encoder,
}


def _add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("kind", choices=_KINDS, metavar="KIND", help=", ".join(_KINDS))
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE")
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="MODEL")
    parser.add_argument("--dev", type=Path, metavar="FILE", help="print the model's scores on it")
    parser.add_argument(
        "--seed", type=int, default=0, metavar="S", help="for the parsers' order of sentences"
    )
    parser.add_argument(
        "--credit", default="", metavar="TEXT", help="data and licence, kept in the model"
    )
    for module in dict.fromkeys(_KINDS.values()):
        module.add_arguments(parser)
    command.add_threads(parser)
    command.add_encoding(parser)
    command.add_json(parser)


def _check(options: Namespace) -> None:
    """Refuses wrong options and an unwritable output before any work is spent."""
    for module in set(_KINDS.values()) - {_KINDS[options.kind]}:
        other = ArgumentParser()
        module.add_arguments(other)
        for name, default in vars(other.parse_args([])).items():
            if getattr(options, name) != default and (options.kind, name) != ("encoder", "epochs"):
                raise command.UsageError(f"--{name.replace('_', '-')} is not for {options.kind}")
    if options.no_look_ahead and options.kind != "top-down":
        raise command.UsageError(f"--no-look-ahead is not for {options.kind}")
    output = Path(os.path.realpath(options.output))
    command.refuse_overwriting("MODEL", output, [*options.files, options.dev])
    if not os.access(output.parent, os.W_OK) or is_folder(output):
        raise InputError(Message("No file can be written there."), options.output)


class _Saving(command.Terminal):
    """Saves the model as soon as it exists, so that nothing that befalls --dev can lose it."""

    def __init__(self, path: Path) -> None:
        self.path = path

    def trained(self, model: Model) -> None:
        model.save(self.path, overwrite=True)


def _run(options: Namespace) -> int:
    from parser_core.api.training import train

    _check(options)
    treebanks = [command.open_file(path, options) for path in options.files]
    dev = command.open_file(options.dev, options) if options.dev else None
    shared = {name: getattr(options, name) for name in ("seed", "credit", "threads")}
    with heard_by(_Saving(options.output)):
        model = train(
            options.kind, treebanks, dev=dev, **shared, **_KINDS[options.kind].keywords(options)
        )
    command.warn(f"trained on {model.sentences:,} of {sum(map(len, treebanks)):,} sentences")
    if model.scores:
        command.print_scores(model.scores[0], options.json)
    return 0


COMMAND = command.Command("train", "Train a model", _add_arguments, _run)
