"""Reads a grammar off a treebank, and writes it as an ordinary grammar file."""

from __future__ import annotations

import os
import re
import zlib
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from parser_core.chart.bracket_rules import bracket_rules
from parser_core.chart.counted_rules import ROOT, CountedRule
from parser_core.chart.dependency_rules import dependency_rules
from parser_core.chart.grammar_file import escaped
from parser_core.support.limits import MAX_GRAMMAR_BYTES, MAX_RULE_LENGTH, MAX_RULES
from parser_core.support.messages import InputError, Message, os_failure
from parser_core.support.threads import Task
from parser_core.treebank.structure import Shape
from parser_core.treebank.treebank import Treebank

_RELATION = re.compile(r"(?!_$)\w+(?::\w+)*")
_UNQUOTABLE = re.compile(r"""\s|'.*"|".*'""")
_WORDS_PER_LINE = 8
_SEAL = b"# Checksum %08x: while it fits, kozue grammar may replace this file.\n"
_OPEN_SHARE = 0.05  # A tag is open to new words if it has this share of those seen once.

Lexicon = Mapping[str, Counter[str]]  # By tag.


class GrammarText(NamedTuple):
    """A grammar file's text, with what went into it and what did not."""

    text: str
    trees: int
    rules: int
    rules_left_out: int
    words_left_out: int


def _within_limits(rules: Sequence[CountedRule]) -> list[CountedRule]:
    """Keeps the commonest rules, and groups them by their left sides."""
    short = (rule for rule in rules if len(rule.right) <= MAX_RULE_LENGTH)
    # Unary rules go last, since many others need them.
    kept = sorted(short, key=lambda r: (len(r.right) > 1, -r.times, len(r.right), r))[:MAX_RULES]
    return sorted(kept, key=lambda r: (r.left != ROOT, r.left, -r.times, r.right))


def _rule_lines(rules: Sequence[CountedRule]) -> Iterator[str]:
    for before, rule in zip((None, *rules), rules, strict=False):
        if before is None or before.left != rule.left:
            yield ""
        relation = f":{rule.relation}" if _RELATION.fullmatch(rule.relation) else ""
        children = (
            escaped(child) + ("*" if place == rule.head else relation)
            for place, child in enumerate(rule.right)
        )
        text = f"{escaped(rule.left)} -> {' '.join(children)}"
        yield f"{text:47} # {rule.times}"


def _open_tags(words: Lexicon) -> list[str]:
    """Lists the tags that an unlisted word may have, going by the rarest words."""
    rarest = min(min(own.values()) for own in words.values())
    rare = Counter({tag: list(own.values()).count(rarest) for tag, own in sorted(words.items())})
    least = min(_OPEN_SHARE * rare.total(), max(rare.values()))
    return [tag for tag, times in rare.most_common() if times >= least]


def _lexicon_lines(words: Lexicon, least: int) -> Iterator[str]:
    yield from ("", "# The lexicon is for words that come without a tag.")
    yield f"%unknown {' '.join(map(escaped, _open_tags(words)))}"
    for tag, own in sorted(words.items()):
        forms = sorted([form for form, times in own.items() if times >= least])
        quoted = [
            f'"{form}"' if "'" in form else f"'{form}'"
            for form in forms
            if form.isalnum() or not _UNQUOTABLE.search(form)
        ]
        left = escaped(tag)
        for start in range(0, len(quoted), _WORDS_PER_LINE):
            yield f"{left} -> {' | '.join(quoted[start : start + _WORDS_PER_LINE])}"


def _with_lexicon(text: str, words: Lexicon) -> tuple[str, int]:
    """Adds the commonest words that the file has room for, and counts the others."""
    least, most = 1, max(max(own.values()) for own in words.values())
    while True:
        whole = text + "\n".join(_lexicon_lines(words, least)) + "\n"
        if (
            len(whole.encode("utf-8", "replace")) <= MAX_GRAMMAR_BYTES - 2 * len(_SEAL)
            or least > most
        ):
            break
        least += 1 + least // 2
    if least == 1:
        return whole, 0
    return whole, sum(times < least for own in words.values() for times in own.values())


def grammar_text_of(
    treebank: Treebank,
    name: str,
    task: Task,
    has_lexicon: bool = True,
    has_function_tags: bool = False,
    credit: str = "",
) -> GrammarText:
    """Writes the rules of the treebank's brackets, or else those of its dependencies."""
    shapes = treebank.index.shapes
    with_brackets, with_heads = (shapes == Shape.BRACKETED).sum(), (shapes < Shape.BRACKETED).sum()
    found = None
    if with_brackets > with_heads:
        found = bracket_rules(treebank, has_lexicon, has_function_tags, task)
    elif with_heads:
        found = dependency_rules(treebank, has_lexicon, task)
    rules = _within_limits(found.rules) if found else []
    if found is None or not any(rule.left == ROOT for rule in rules):
        raise InputError(Message("There is no finished tree to read a grammar from."))
    notes = (
        f"Read off {name}. Trees: {found.trees:,}. After each rule stands how often they use it.",
        credit,
        found.explanation,
    )
    lines = [f"# {line}" for note in notes for line in note.splitlines()]
    lines += ["%format 2", f"%tags {found.column}", f"%start {ROOT}", *_rule_lines(rules), ""]
    text, words_left_out = "\n".join(lines), 0
    if found.words:
        text, words_left_out = _with_lexicon(text, found.words)
    return GrammarText(text, found.trees, len(rules), len(found.rules) - len(rules), words_left_out)


def sealed(text: str) -> bytes:
    """Returns a file's content, which ends in a line by which `is_unedited` knows it."""
    data = text.encode("utf-8", "replace")
    return data + _SEAL % zlib.crc32(data)


def is_unedited(path: Path) -> bool:
    """Tells whether nobody's work is lost by replacing the file: it is absent, empty or sealed."""
    if not os.path.isfile(path):  # noqa: PTH113 (Path.is_file raises on an overlong name)
        return True
    try:
        with path.open("rb") as file:
            data = file.read(MAX_GRAMMAR_BYTES + 1)
    except OSError as error:
        raise os_failure(error, path) from None
    return not data or data == sealed(data[: -len(_SEAL % 0)].decode("utf-8", "replace"))
