"""`kozue search` prints the matches of a request, or counts them."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from parser_core.cli import command

if TYPE_CHECKING:
    from parser_core.search.counting import Counts


def _add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE")
    parser.add_argument(
        "pattern", metavar="PATTERN", help="a word, or such as 'V [upos=VERB]; V -[obj]-> O'"
    )
    parser.add_argument(
        "--count",
        action="append",
        default=[],
        metavar="KEY",
        help="count the matches by a key such as O.upos or 'length(V,O)'; may be repeated",
    )
    parser.add_argument(
        "--csv", action="store_true", help="write CSV: the counts, or else a concordance"
    )
    command.add_encoding(parser)
    command.add_json(parser)


def _print_counts(counts: Counts, as_json: bool) -> None:
    for values, size in counts.groups:
        if as_json:
            command.print_json({"values": values, "count": size})
        else:
            print(size, *("_" if value is None else value for value in values), sep="\t")


def _run(options: Namespace) -> int:
    from parser_core.api.searching import search
    from parser_core.search.concordance import concordance
    from parser_core.support.csv_text import to_csv
    from parser_core.support.threads import Task

    if not options.pattern.strip():
        raise command.UsageError("PATTERN is empty")
    if options.csv and options.json:
        raise command.UsageError("--csv and --json exclude each other")
    treebank = command.open_file(options.file, options)
    result = search(treebank, options.pattern)
    matches, counts = result.found, result.counts(*options.count).found if options.count else None
    if options.csv:
        rows = counts.csv_rows() if counts else concordance(matches, Task()).csv_rows(Task())
        print(to_csv(rows), end="")
        return 0
    if counts:
        _print_counts(counts, options.json)
        return 0
    if options.json:
        for number, words in matches:
            command.print_json({"sentence": number + 1, "words": words})
        return 0
    for number in matches.distinct_sentences.tolist():
        found = {position for words in matches.in_sentence(number) for position in words}
        forms = enumerate(treebank[number].forms)
        print(
            number + 1, " ".join(f"[{form}]" if n in found else form for n, form in forms), sep="\t"
        )
    return 0


COMMAND = command.Command("search", "Find or count the matches of a pattern", _add_arguments, _run)
