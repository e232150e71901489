"""Holds the rules for cutting text whose language is not known."""

from __future__ import annotations

import re
import unicodedata
from itertools import pairwise

from parser_core.japanese.characters import characters

ADDRESS = r"""(?:https?://|www\.)\S*[^\s.,;:!?)"'”’] | [\w.+-]+@\w[\w.-]*\w"""
_MARKS = ("Mn", "Mc", "Cf")
_LETTER = r"[^\W\d_]"
_TOKEN = re.compile(
    rf"""(?P<address>{ADDRESS})
    | (?:{_LETTER}\.){{2,}}
    | (?P<initial>{_LETTER}\.)(?=\ {_LETTER})
    | \d+(?:[.,:/]\d+)+
    | [:;]-?[)(](?!\S)
    | (?i:[cdjlmnst]|un|[a-z]*qu|(?:a|da|de|ne|su|que)ll)['’](?=(?i:[aeiouyhàâäéèêëíîïóòôöúùûœ]))
    | [\w\0]+(?:(?:['’‐-]|:(?=[a-zäöå])|(?<=[א-ת])["״׳](?=[א-ת]))[\w\0]+)*
    | [.!?]+ | -{{2,}} | `` | '' | \S""",
    re.VERBOSE,
)
_SENTENCE_END = re.compile(r"[.!?…؟۔।॥։።。！？\u037e]+")
_CLOSERS = frozenset(["''", *"\"')]”’»」“‘«›‹』）"])
_GREEK = re.compile("[α-ωά-ώ]")


def masked(text: str) -> tuple[list[str], str]:
    """Returns the text's characters, and a string with one code for each, for patterns to match."""
    typed = characters(text)
    # \w lacks the combining marks, on which many scripts' words depend.
    return typed, "".join("\0" if unicodedata.category(c[0]) in _MARKS else c[0] for c in typed)


def token_starts(codes: str) -> tuple[set[int], set[int]]:
    """Returns where tokens start, and the places within addresses, where none ever may."""
    starts, closed = set[int](), set[int]()
    for match in _TOKEN.finditer(codes):
        starts.add(match.start())
        if match["address"]:
            closed.update(range(match.start() + 1, match.end()))
        elif match["initial"] and not match[0].isupper():
            starts.add(match.end() - 1)
    return starts, closed


def cut_at(starts: set[int], typed: list[str]) -> list[tuple[str, bool]]:
    """Returns each token, and whether a space follows."""
    tokens = ["".join(typed[a:b]) for a, b in pairwise([*sorted(starts), len(typed)])]
    return [
        (token.rstrip(" "), token.endswith(" ") or place == len(tokens))
        for place, token in enumerate(tokens, 1)
    ]


def is_closer(form: str) -> bool:
    """Tells whether a token may close a quotation or a bracket, in one language or another."""
    return form in _CLOSERS


def ends_sentence(before: str, form: str, following: str) -> bool:
    """Tells whether a token ends a sentence, given the tokens on either side."""
    is_stop = _SENTENCE_END.fullmatch(form) or (form == ";" and _GREEK.match(before[-1:]))
    return bool(is_stop) and not following[:1].islower()
