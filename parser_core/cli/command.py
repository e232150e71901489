"""Holds the options, the messages and the file handling that commands share."""

from __future__ import annotations

import json
import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace, _ActionsContainer
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from parser_core.api.arguments import is_about
from parser_core.api.listening import Listener
from parser_core.support.files import is_same_file
from parser_core.support.limits import MAX_BEAM
from parser_core.support.messages import InputError, Message

if TYPE_CHECKING:
    from parser_core.api.treebanks import Treebank
    from parser_core.support.threads import Task
    from parser_core.treebank.source import Source

_Item = TypeVar("_Item")
UNLIMITED = 10**9


class Command(NamedTuple):
    """A command has a name, a line of help, and functions that declare its arguments and run it."""

    name: str
    summary: str
    add_arguments: Callable[[ArgumentParser], None]
    run: Callable[[Namespace], int]


class UsageError(Exception):
    """Ends the command with status 2."""


class Terminal(Listener):
    """Prints what the public functions say on standard error, with a bar for their progress."""

    def warn(self, text: object) -> None:
        warn(text)

    announce = log = warn

    def advise(self, text: object) -> None:
        pass

    def task(self) -> AbstractContextManager[Task]:
        return progress_task()


@contextmanager
def as_usage(argument: str, complaint: str) -> Iterator[None]:
    """Turns a public function's refusal of an argument into a complaint about its flag."""
    try:
        yield
    except InputError as error:
        if not is_about(error, argument):
            raise
        raise UsageError(complaint) from None


def check_choice(flag: str, value: str | None, choices: Collection[str]) -> None:
    """Refuses an unknown value.

    Using argparse's `choices` would load the algorithms for `--help`.
    """
    if value is not None and value not in choices:
        raise UsageError(f"{flag}: “{value}” is not one of {', '.join(choices)}")


def at_least(least: int, most: int = UNLIMITED) -> Callable[[str], int]:
    """Returns an argparse type for a whole number within these bounds."""

    def number(text: str) -> int:
        if int(text) < least:
            raise ArgumentTypeError(f"must be {least} or more")
        if int(text) > most:
            raise ArgumentTypeError(f"must be {most:,} or less")
        return int(text)

    return number


def add_json(parser: ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="write JSON, one object per line")


def add_threads(parser: ArgumentParser) -> None:
    parser.add_argument("--threads", type=at_least(1), metavar="N", help="(default: one per core)")


def add_search(parser: _ActionsContainer, beam: int) -> None:
    """Adds the options that size a parser's beam search."""
    size = at_least(1, MAX_BEAM)
    for flag, default, name in (("--beam", beam, "B"), ("--prediction-size", 5, "P")):
        note = f"(default: {default})"
        parser.add_argument(flag, type=size, default=default, metavar=name, help=note)


def _named_value(text: str) -> tuple[str, str]:
    name, _, value = text.partition("=")
    if not name or not value:
        raise ArgumentTypeError("must be NAME=VALUE, such as head=6")
    return name, value


def add_encoding(parser: ArgumentParser, of_treebank: bool = True) -> None:
    """Adds --encoding and, for a treebank, --read-as, which overrules the other guesses."""
    parser.add_argument("--encoding", metavar="NAME", help="the input's encoding (detected)")
    if of_treebank:
        parser.add_argument(
            "--read-as",
            type=_named_value,
            action="append",
            default=[],
            metavar="NAME=VALUE",
            help="overrule a guess about the input, such as head=6 or brackets=unlabelled",
        )


def print_json(record: dict[str, object]) -> None:
    print(json.dumps(record, ensure_ascii=False))


def warn(text: object) -> None:
    """Prints a line on standard error."""
    from tqdm import tqdm

    tqdm.write(f"kozue: {text}", file=sys.stderr)  # Above the progress bar, if there is one.


def with_progress(items: Collection[_Item], unit: str) -> Iterable[_Item]:
    """Shows a bar on standard error, if that is a terminal and the work takes over a second."""
    from tqdm import tqdm

    bar: Iterable[_Item] = tqdm(items, unit=unit, delay=1, leave=False, disable=None)
    return bar


@contextmanager
def progress_task() -> Iterator[Task]:
    """Gives a task whose reports move a progress bar."""
    from tqdm import tqdm

    from parser_core.support.threads import Task

    with tqdm(
        total=1.0, delay=1, leave=False, disable=None, bar_format="{l_bar}{bar}| {elapsed}"
    ) as bar:
        yield Task(lambda fraction: bar.update(fraction - bar.n))


def print_scores(scores: dict[str, float], as_json: bool) -> None:
    if as_json:
        print_json({name: round(score, 4) for name, score in scores.items()})
    else:
        print("\n".join(f"{name:20}{score:6.2f}" for name, score in scores.items()))


def open_file(path: Path, options: Namespace, read: Source | None = None) -> Treebank:
    """Opens a treebank as --encoding and --read-as say, and warns of each guess.

    `read` is its content if that is at hand, since a pipe cannot be read twice.
    """
    from parser_core.api.treebanks import Treebank
    from parser_core.support.threads import Task
    from parser_core.treebank.treebank import load_treebank

    read_as = dict(options.read_as)
    treebank = load_treebank(path, options.encoding, Task(), read, read_as)
    sources = {member.path: member.treebank.source for member in treebank.members}
    for file, source in (sources or {path: treebank.source}).items():
        if source.is_guess:
            warn(f"{file}: read as {source.encoding_name}; --encoding names another")
    if guesses := [f"{c.name}={c.value}" for c in treebank.choices if c.is_guess]:
        warn(f"{path}: read as {', '.join(guesses)}; --read-as names another")
    for name in sorted(read_as.keys() - {choice.name for choice in treebank.choices}):
        warn(f"{path}: --read-as {name} does not apply to its format")
    for error in treebank.left_out:
        warn(f"left out: {error}")
    if not treebank:
        warn(f"{path}: the file has no sentences")
    return Treebank.of(treebank, path)


def refuse_overwriting(name: str, output: Path | None, inputs: Iterable[Path | None]) -> None:
    """Refuses an output that is one of the input files."""
    if output and any(is_same_file(output, path) for path in inputs if path):
        raise UsageError(f"{name} would overwrite a treebank")


def chosen_sentences(treebank: Treebank, path: Path, number: int | None) -> range:
    """Returns the number from 0 of the sentence that the user numbered from 1, or else all."""
    if number is None:
        return range(len(treebank))
    if number > len(treebank):
        cause = "There is no sentence {number}: the file has {count}."
        raise InputError(Message(cause, number=number, count=len(treebank)), path)
    return range(number - 1, number)
