"""`kozue search` prints the sentences that match a pattern."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from pathlib import Path

from parser_core.cli import command


def _add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE")
    parser.add_argument(
        "pattern", metavar="PATTERN", help="a word, or such as 'V [upos=VERB]; V -[obj]-> O'"
    )
    command.add_encoding(parser)
    command.add_json(parser)


def _run(options: Namespace) -> int:
    from parser_core.search.query import search
    from parser_core.support.threads import Task

    if not options.pattern.strip():
        raise command.UsageError("PATTERN is empty")
    treebank = command.open_file(options.file, options)
    matches = search(treebank, options.pattern, Task())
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


COMMAND = command.Command("search", "Find the sentences that match a pattern", _add_arguments, _run)
