"""`kozue compare` prints where two annotations of the same text differ, and how well they agree."""

from __future__ import annotations

import json
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from parser_core.cli import command

if TYPE_CHECKING:
    from parser_core.comparing.agreement import Summary
    from parser_core.comparing.comparison import Comparison

_CONFUSIONS_SHOWN = 10


def _add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("a", type=Path, metavar="A", help="a treebank")
    parser.add_argument("b", type=Path, metavar="B", help="another annotation of its text")
    parser.add_argument("--summary", action="store_true", help="print only the figures")
    parser.add_argument(
        "--ignore", default="", metavar="LIST", help="columns to leave out, such as deps,misc"
    )
    command.add_encoding(parser)
    command.add_json(parser)


def _json_lines(comparison: Comparison) -> Iterator[str]:
    encode = json.JSONEncoder(ensure_ascii=False).encode
    for _, (number, word, field, a, b) in comparison.differences():
        sentence = None if number is None else number + 1
        yield encode({"sentence": sentence, "word": word, "field": field, "a": a, "b": b}) + "\n"


def _plain_lines(comparison: Comparison) -> Iterator[str]:
    from parser_core.support.threads import Task

    if not len(comparison):
        return
    forms, index, shown = comparison.a.field("form", Task()), comparison.a.index, None
    for pair, (number, word, field, a, b) in comparison.differences():
        if number is None:
            yield f"Only in B, as its sentence {pair.b.start + 1}: {b}\n"
        elif not pair.b:
            yield f"Only in A, as its sentence {number + 1}: {a}\n"
        else:
            if number != shown:
                shown, own = number, forms.listed(*index.word_offsets[number : number + 2])
                yield f"Sentence {number + 1}: {comparison.a.texts(number, number + 1)[0]}\n"
            if word is None:
                is_split = len(pair.a) + len(pair.b) > 2
                yield (
                    f"  sentence breaks: {a} → {b}\n" if is_split else "  unreadable in one file\n"
                )
            else:
                form = f" {own[word]}" if word < len(own) and field not in ("id", "form") else ""
                yield f"  {word + 1}{form}  {field}: {a or '(nothing)'} → {b or '(nothing)'}\n"


def _figure(value: float | None, digits: int = 2) -> str:
    return "–" if value is None else f"{value:.{digits}f}"


def _summary_lines(summary: Summary) -> Iterator[str]:
    yield (
        "Sentences: {a:,} in A, {b:,} in B; {differing:,} differ, "
        "{only_a:,} only in A, {only_b:,} only in B"
    ).format(**summary.sentences)
    yield "Words in shared sentences: {a:,} in A, {b:,} in B; {aligned:,} aligned".format(
        **summary.words
    )
    yield f"Differences: {summary.differences:,}"
    yield f"\n{'':12}{'agreement':>10}{'κ':>8}"
    for name, share in summary.agreement.items():
        kappa = _figure(summary.kappa[name], 4) if name in summary.kappa else ""
        yield f"{name:12}{_figure(share):>10}{kappa:>8}".rstrip()
    yield f"{'UAS':12}{_figure(summary.uas):>10}\n{'LAS':12}{_figure(summary.las):>10}"
    for name, confusions in summary.confusions.items():
        if confusions:
            yield f"\nCommonest confusions of {name} (A → B)"
        for confusion in confusions[:_CONFUSIONS_SHOWN]:
            yield f"{confusion.words:8,}  {confusion.a} → {confusion.b}"


def _run(options: Namespace) -> int:
    from parser_core.api.comparing import compare, ignorable_columns

    a, b = (command.open_file(path, options) for path in (options.a, options.b))
    ignored = options.ignore.lower().replace(",", " ").split()
    for name in ignored:
        command.check_choice("--ignore", name, ignorable_columns(a, b))
    comparison = compare(a, b, ignore=ignored)
    if not options.summary:
        sys.stdout.writelines((_json_lines if options.json else _plain_lines)(comparison.found))
    if not options.json:
        gap = "\n" * bool(len(comparison) and not options.summary)
        print(gap + "\n".join(_summary_lines(comparison.figures)))
    elif options.summary:
        command.print_json(comparison.summary())
    return 0


COMMAND = command.Command(
    "compare", "List where two annotations differ, and their agreement", _add_arguments, _run
)
