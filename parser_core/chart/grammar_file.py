"""Grammars as text. `docs/grammars.md` gives the notation, which includes NLTK's."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from pathlib import Path

from parser_core.chart.conditions import FEATURES, YES_OR_NO, Condition
from parser_core.chart.grammar import Grammar, Rule
from parser_core.support import bundled
from parser_core.support.limits import MAX_GRAMMAR_BYTES, MAX_RULE_LENGTH, MAX_RULES
from parser_core.support.messages import InputError, Message, excerpt
from parser_core.treebank.source import read_source, text_of

FORMAT_VERSION = 1
BUNDLED = ("japanese", "paper", "english")

_SYMBOL = r"[\w/$](?:(?!->)[\w/^<>$+-])*"
_QUOTED = r"'[^']*'|\"[^\"]*\""
_UNCOMMENTED = re.compile(rf"(?:{_QUOTED}|[^#])*")
_LEFT = re.compile(rf"({_SYMBOL})\s*(?:-+>|→)")
_PART = re.compile(rf"\s*(?:(\|)|({_SYMBOL}|{_QUOTED})(\*?)(?:\[([^\]]*)\])?(\*?))")
_CONDITION = re.compile(r"\s*(\w+)\s*(!?=)\s*(\S.*?)\s*")


@cache
def _bundled(name: str) -> Grammar:
    return read_grammar((bundled.GRAMMARS / f"{name}.cfg").read_text(encoding="utf-8"), name)


def grammar_text(path: Path) -> str:
    return text_of(read_source(path, most_bytes=MAX_GRAMMAR_BYTES), path)


def load_grammar(name_or_file: str) -> Grammar:
    if name_or_file in BUNDLED:
        return _bundled(name_or_file)
    path = Path(name_or_file)
    try:
        return read_grammar(grammar_text(path), path.name)
    except InputError as error:
        raise InputError(error.cause, path, error.line) from None


def read_grammar(text: str, name: str = "") -> Grammar:
    reader = _Reader()
    for number, line in _lines(text):
        try:
            reader.read(line, number)
        except InputError as error:
            raise InputError(error.cause, line=number) from None
    return reader.finish(name, text)


def _lines(text: str) -> Iterator[tuple[int, str]]:
    """Yields numbered lines without comments. One that ends in a backslash goes on in the next."""
    first, pending = 0, ""
    for number, raw in enumerate([*text.split("\n"), ""], 1):
        line = _UNCOMMENTED.match(raw)[0].strip()  # type: ignore[index]
        first, pending = first or number, pending + line.removesuffix("\\") + " "
        if not line.endswith("\\"):
            if pending.strip():
                yield first, pending.strip()
            first, pending = 0, ""


def _refuse(template: str, **values: object) -> InputError:
    return InputError(Message(template, **values))


class _Reader:
    def __init__(self) -> None:
        self.rules: dict[Rule, int] = {}  # With its line. A rule written twice counts once.
        self.lexicon: dict[str, dict[str, None]] = {}
        self.sets: dict[str, frozenset[str]] = {}
        self.starts: list[str] = []
        self.start_line = 1
        self.left = ""
        self.first_left = ""

    def read(self, line: str, number: int) -> None:
        if line.startswith("%"):
            self._directive(*(line[1:].split() or [""]), number=number)
            return
        if match := _LEFT.match(line):
            self.left, right = match[1], line[match.end() :]
            self.first_left = self.first_left or self.left
        elif line.startswith("|") and self.left:
            right = line[1:]
        else:
            raise _refuse("Expected a rule such as “A -> B C”, found “{text}”.", text=excerpt(line))
        parts: list[re.Match[str]] = []
        position = 0
        while position < len(right):
            if not (part := _PART.match(right, position)):
                rest = right[position:].strip()
                if re.match(r"\[[\d.]+\]", rest):
                    raise _refuse(
                        "Rules take no probabilities: remove “{text}”.", text=excerpt(rest)
                    )
                raise _refuse("Cannot read “{text}”.", text=excerpt(rest))
            position = part.end()
            if part[1]:
                self._add(parts, number)
            parts = [] if part[1] else [*parts, part]
        self._add(parts, number)

    def _directive(self, name: str, *words: str, number: int) -> None:
        if name == "start" and words:
            self.starts, self.start_line = list(words), number
        elif name == "format":
            if words != (str(FORMAT_VERSION),):
                raise _refuse("This Kozue reads grammar format {known} only.", known=FORMAT_VERSION)
        elif name == "set" and len(words) > 2 and words[1] == "=":
            self.sets[words[0]] = self._values(words[2:])
        else:
            raise _refuse("Expected “%start A”, “%set name = a b” or “%format 1”.")

    def _values(self, words: tuple[str, ...] | list[str]) -> frozenset[str]:
        values: set[str] = set()
        for word in words:
            if word.startswith("@") and word[1:] not in self.sets:
                raise _refuse("No %set above defines “{name}”.", name=excerpt(word))
            values |= self.sets[word[1:]] if word.startswith("@") else {word}
        return frozenset(values)

    def _condition(self, text: str) -> Condition:
        if not (match := _CONDITION.fullmatch(text)):
            raise _refuse(
                "Expected a condition such as “particle=は”, found “{text}”.", text=excerpt(text)
            )
        feature, values = match[1], self._values(match[3].replace("|", " ").split())
        if feature not in FEATURES:
            raise _refuse(
                "“{name}” is not one of {known}.", name=feature, known=", ".join(FEATURES)
            )
        if feature in YES_OR_NO and not values <= {"yes", "no"}:
            raise _refuse("“{name}” is either yes or no.", name=feature)
        return Condition(feature, values, match[2] == "!=")

    def _add(self, parts: list[re.Match[str]], number: int) -> None:
        if not parts or any(part[2] in ("''", '""') for part in parts):
            raise _refuse(
                "“{left} ->” is an empty rule, which the chart does not take. "
                "Write the rules that use {left} once with it and once without.",
                left=self.left,
            )
        if len(parts) > MAX_RULE_LENGTH:
            raise _refuse("A rule may have at most {limit} children.", limit=MAX_RULE_LENGTH)
        heads = [place for place, part in enumerate(parts) if part[3] or part[5]]
        if len(heads) > 1:
            raise _refuse("Only one child can be marked * as the head.")
        words = [part[2][1:-1] if part[2][0] in "'\"" else None for part in parts]
        if words[0] and len(parts) == 1 and parts[0][4] is None:
            self.lexicon.setdefault(words[0], {})[self.left] = None
            return
        # A word within a longer rule is a category of its own.
        right = tuple(f"'{word}'" if word else p[2] for word, p in zip(words, parts, strict=True))
        for word in filter(None, words):
            self.lexicon.setdefault(word, {})[f"'{word}'"] = None
        conditions = tuple(
            () if part[4] is None else tuple(map(self._condition, part[4].split(",")))
            for part in parts
        )
        self.rules.setdefault(Rule(self.left, right, next(iter(heads), None), conditions), number)
        if len(self.rules) > MAX_RULES:
            raise _refuse("A grammar may have at most {limit:,} rules.", limit=MAX_RULES)

    def finish(self, name: str, text: str) -> Grammar:
        if not self.first_left:
            raise InputError(Message("The grammar has no rules."), line=1)
        unary = {(r.left, r.right[0]): line for r, line in self.rules.items() if len(r.right) == 1}
        order: TopologicalSorter[str] = TopologicalSorter()
        for parent, child in unary:
            order.add(parent, child)
        try:
            order.prepare()
        except CycleError as error:
            cycle = error.args[1][::-1]
            cause = "{path} is a unary cycle, which would give endlessly many trees."
            line = max(unary[pair] for pair in pairwise(cycle))
            raise InputError(
                Message(cause, path=excerpt(" -> ".join(cycle), 80)), line=line
            ) from None
        lexicon = {word: tuple(categories) for word, categories in self.lexicon.items()}
        starts = tuple(self.starts or [self.first_left])
        grammar = Grammar(name, tuple(self.rules), starts, lexicon, text)
        for start in starts:
            if start not in grammar.numbers:
                cause = "No rule has the start symbol “{name}”."
                raise InputError(Message(cause, name=excerpt(start)), line=self.start_line)
        return grammar
