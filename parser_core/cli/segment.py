"""`kozue segment`"""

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
    from parser_core.analysis.studied_sentence import StudiedSentence
    from parser_core.ngram.model import BUNDLED, load_model
    from parser_core.ngram.segmentation import Segmentation
    from parser_core.text.typed import guess_language

    studied = StudiedSentence.of_typed(options.text, guess_language(options.text))
    model = load_model(options.model or BUNDLED[studied.language])
    found = Segmentation(studied.tagged, model, is_typed=True)
    tree, candidates = found.tree(), found.candidates(found.whole)
    if options.json:
        listed = [
            {"cuts": c.cuts, "score": c.score} | ({"rule": True} if c.is_rule else {})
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
