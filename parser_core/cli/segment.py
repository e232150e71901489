"""`kozue segment` parses a sentence by N-grams."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from parser_core.cli import command

_CANDIDATES_SHOWN = 10


def _add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "text",
        metavar="TEXT",
        help="Japanese, English, or words with tags: chiens/NOUN aboient/VERB",
    )
    parser.add_argument(
        "--model", metavar="M", help="a file, ja-ngram or en-ngram (default: by the text)"
    )
    command.add_json(parser)


def _run(options: Namespace) -> int:
    from parser_core.api.segmenting import segment

    found = segment(options.text, options.model or None)
    tree, candidates = found.tree, found.candidates
    if options.json:
        listed = [
            {"cuts": c.cuts, "score": c.score} | ({"rule": True} if c.rule else {})
            for c in candidates
        ]
        command.print_json({"words": tree.leaves, "tree": tree.nested(), "candidates": listed})
        return 0
    print(tree.bracketed())
    for cuts, score, is_rule in candidates[:_CANDIDATES_SHOWN]:
        text = " ".join("@ " * (place in cuts) + word for place, word in enumerate(tree.leaves))
        print(f"{score:9.2f}  {text}{'  (stored rule)' * is_rule}")
    return 0


COMMAND = command.Command("segment", "Parse a sentence by N-grams", _add_arguments, _run)
