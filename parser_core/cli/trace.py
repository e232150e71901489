"""`kozue trace` prints the oracle's steps for a treebank's sentences, or for a typed one."""

from __future__ import annotations

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from parser_core.cli import command, typed_text

if TYPE_CHECKING:
    from collections.abc import Callable

    from parser_core.transitions.system import Trace
    from parser_core.treebank.sentence import Sentence


class _Found(NamedTuple):
    number: int  # From 1.
    sentence: Callable[[], Sentence]  # JSON has no use for it, and building it takes time.
    trace: Trace
    embedding_depth: int
    is_lifted: bool


class _Skipped(NamedTuple):
    number: int
    reason: str


def _add_arguments(parser: ArgumentParser) -> None:
    source = parser.add_mutually_exclusive_group(required=True)
    source.add_argument("file", nargs="?", type=Path, metavar="FILE")
    source.add_argument("--text", help="a Japanese sentence, traced as the chart reads it")
    parser.add_argument(
        "--system",
        default="left-corner",
        metavar="NAME",
        help="left-corner (the default), arc-standard, arc-eager, top-down or swap",
    )
    parser.add_argument("--sentence", type=command.at_least(1), metavar="N", help="only this one")
    parser.add_argument(
        "--lift",
        action="store_true",
        help="lift crossing arcs, and trace those (swap needs no lifting)",
    )
    parser.add_argument(
        "--table", metavar="FORMAT", help="the table that papers print: latex, markdown or csv"
    )
    typed_text.add_arguments(parser)
    command.add_encoding(parser)
    command.add_json(parser)


def _from_file(options: Namespace) -> Iterator[_Found | _Skipped]:
    from functools import partial

    from parser_core.api.trees import trace
    from parser_core.transitions.catalogue import SYSTEMS
    from parser_core.treebank.structure import Shape
    from parser_core.treebank.tree import analyse

    treebank = command.open_file(options.file, options)
    numbers = command.chosen_sentences(treebank, options.file, options.sentence)
    as_it_is = SYSTEMS[options.system].worst_shape
    worst = Shape.NON_PROJECTIVE if options.lift else as_it_is
    for number in numbers if sys.stdout.isatty() else command.with_progress(numbers, "sentence"):
        shape, depth = treebank.index.shapes[number], int(treebank.index.depths[number])
        if shape > worst:
            yield _Skipped(number + 1, str(analyse(treebank[number]).obstacle))
            continue
        is_lifted = bool(shape > as_it_is)
        found = trace(treebank.heads(number), options.system, lift=is_lifted)
        yield _Found(number + 1, partial(treebank.__getitem__, number), found, depth, is_lifted)


def _from_text(options: Namespace) -> Iterator[_Found | _Skipped]:
    from parser_core.api.trees import trace

    tree = typed_text.chosen_tree(options)
    if tree.projective_heads is None:
        yield _Skipped(1, str(tree.obstacle))
        return
    found = trace(tree.sentence, options.system, lift=True)
    yield _Found(1, lambda: tree.sentence, found, tree.embedding_depth, found.lifted)


def _print_json(result: _Found | _Skipped) -> None:
    if isinstance(result, _Skipped):
        command.print_json({"sentence": result.number, "skipped": result.reason})
        return
    steps = [step._asdict() for step in result.trace.steps]
    record = {"sentence": result.number, "steps": steps, "embedding_depth": result.embedding_depth}
    command.print_json(record | ({"lifted": True} if result.is_lifted else {}))


def _print_plain(result: _Found | _Skipped) -> None:
    if isinstance(result, _Skipped):
        print(f"Sentence {result.number}: skipped. {result.reason}\n")
        return
    sentence, found, lifted = result.sentence(), result.trace, ", arcs lifted" * result.is_lifted
    print(f"Sentence {result.number}: {sentence.text}")
    print(f"{found.system.name}, embedding depth {result.embedding_depth}{lifted}")
    print(" step  action      depth  word")
    for step, (action, load) in enumerate(found.steps, 1):
        print(f"{step:5}  {action:<11}{load:6}  {found.words_acted_on(step, sentence.forms)}")
    print()


def _print_tables(results: Iterable[_Found | _Skipped], format_name: str) -> int:
    """Prints only tables, so that the output is a valid file. Fails if there is none."""
    from itertools import chain, islice

    from parser_core.transitions.table_formats import TABLE_FORMATS, Traced

    rest = iter(results)
    first = list(islice(rest, 2))

    def tables() -> Iterator[Traced]:
        for result in chain(first, rest):
            if isinstance(result, _Skipped):
                command.warn(f"sentence {result.number}: skipped. {result.reason}")
                continue
            if result.is_lifted:
                command.warn(f"sentence {result.number}: arcs lifted")
            yield Traced(result.trace, result.sentence(), result.number if first[1:] else None)

    status = 1
    for piece in TABLE_FORMATS[format_name](tables()):
        print(piece, end="")
        status = 0
    return status


def _run(options: Namespace) -> int:
    from parser_core.transitions.catalogue import SYSTEMS
    from parser_core.transitions.table_formats import TABLE_FORMATS

    command.check_choice("--system", options.system, SYSTEMS)
    command.check_choice("--table", options.table, TABLE_FORMATS)
    if options.table and options.json:
        raise command.UsageError("--table does not go with --json")
    typed_text.check(options)
    if options.text is not None and options.sentence:
        raise command.UsageError("--sentence goes with FILE, not with --text")
    results = _from_file(options) if options.text is None else _from_text(options)
    if options.table:
        return _print_tables(results, options.table)
    for result in results:
        (_print_json if options.json else _print_plain)(result)
    return 0


COMMAND = command.Command("trace", "Print oracle traces", _add_arguments, _run)
