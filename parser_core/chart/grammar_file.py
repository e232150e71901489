"""Grammars as text. `docs/grammars.md` gives the notation, which includes NLTK's."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from pathlib import Path

from parser_core.chart.features import Category, Expansion, Note, Pattern, Scales, Schema
from parser_core.chart.grammar import Grammar, Rule
from parser_core.chart.notation import Declarations, refuse
from parser_core.support import bundled
from parser_core.support.limits import MAX_GRAMMAR_BYTES, MAX_RULE_LENGTH, MAX_RULES
from parser_core.support.messages import InputError, Message, excerpt
from parser_core.treebank.source import read_source, text_of

FORMAT_VERSION = 2
BUNDLED = ("japanese", "paper", "english", "english-ewt")

_SYMBOL = r"(?:[\w/$]|\\\S)(?:(?!->)[\w/^<>$+-]|\\\S)*"
_NEEDS_ESCAPE = re.compile(r"^[^\w/$]|[^\w/^<>$+-]|(?<=-)>|-$")
_QUOTED = r"'[^']*'|\"[^\"]*\""
_UNCOMMENTED = re.compile(rf"(?:\\\S|{_QUOTED}|[^#])*")
_LEFT = re.compile(rf"({_SYMBOL})(?:\[([^\]]*)\])?\s*(?:-+>|→)")
_PART = re.compile(
    rf"\s*(?:(?P<bar>\|)|(?P<symbol>{_SYMBOL}|{_QUOTED})(?P<star>\*?)(?:\[(?P<inside>[^\]]*)\])?"
    r"(?P<late_star>\*?)(?::(?P<relation>\w+(?::\w+)*))?)"
)
_NOTE = re.compile(r"%\s*(rule|ja)\s+([^:：]+?)\s*(?:[:：]\s*(.*))?")
# NLTK's feature grammars have no %format line, but show themselves by features on the left.
_FEATURE_RULE = re.compile(rf"(?m)^\s*{_SYMBOL}\[[^\]\n]*\]+\s*(?:-+>|→)")


def escaped(label: str) -> str:
    """Returns any label without spaces as a rule must write it."""
    return _NEEDS_ESCAPE.sub(r"\\\g<0>", label)


def _unescaped(symbol: str) -> str:
    return re.sub(r"\\(.)", r"\1", symbol)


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
    reader = _Reader(2 if _FEATURE_RULE.search(text) else 1)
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
        goes_on = (len(line) - len(line.rstrip("\\"))) % 2  # Two are an escaped backslash.
        first, pending = first or number, pending + line[: len(line) - goes_on] + " "
        if not goes_on:
            if pending.strip():
                yield first, pending.strip()
            first, pending = 0, ""


class _Reader:
    def __init__(self, version: int) -> None:
        self.version = version
        self.declared = Declarations()
        self.schemata: dict[object, Schema] = {}  # A rule written twice counts once.
        self.lexicon: dict[str, dict[Category, None]] = {}
        self.starts: list[str] = []
        self.start_line = 1
        self.tags = ""
        self.unknown: tuple[str, ...] = ()
        self.notes: dict[str, Note] = {}
        self.left: Pattern | None = None
        self.left_text = self.first_left = ""

    def read(self, line: str, number: int) -> None:
        if line.startswith("%"):
            self._directive(line, number)
            return
        if match := _LEFT.match(line):
            self._require_features(match[2] is not None)
            label = _unescaped(match[1])
            self.left, right = self.declared.left(label, match[2]), line[match.end() :]
            self.left_text, self.first_left = match[0], self.first_left or label
        elif line.startswith("|") and self.left:
            right = line[1:]
        elif re.search(r"=\s*\[", line):
            raise refuse(
                "A feature's value is one word. Structures within structures are not read."
            )
        else:
            raise refuse("Expected a rule such as “A -> B C”, found “{text}”.", text=excerpt(line))
        parts: list[re.Match[str]] = []
        position = 0
        while position < len(right):
            if not (part := _PART.match(right, position)):
                rest = right[position:].strip()
                if re.match(r"\[[\d.]+\]", rest):
                    raise refuse(
                        "Rules take no probabilities: remove “{text}”.", text=excerpt(rest)
                    )
                raise refuse("Cannot read “{text}”.", text=excerpt(rest))
            position = part.end()
            if part["bar"]:
                self._add(self.left, parts, number)
            parts = [] if part["bar"] else [*parts, part]
        self._add(self.left, parts, number)

    def _require_features(self, is_needed: bool = True) -> None:
        if is_needed and self.version < 2:
            raise refuse("This needs “%format 2” at the top of the grammar.")

    def _directive(self, line: str, number: int) -> None:
        name, *words = line[1:].split() or [""]
        if name == "start" and words:
            self.starts, self.start_line = list(map(_unescaped, words)), number
        elif name == "tags":
            if words not in (["upos"], ["xpos"]):
                raise refuse("Expected “%tags upos” or “%tags xpos”.")
            self.tags = words[0]
        elif name == "unknown":
            if not (words and self.tags):
                raise refuse("“%unknown” needs some categories, and “%tags” above it.")
            self.unknown = tuple(map(_unescaped, words))
        elif name == "format":
            if words not in [[str(known)] for known in range(1, FORMAT_VERSION + 1)]:
                raise refuse("This Kozue reads grammar formats 1 to {known}.", known=FORMAT_VERSION)
            self.version = int(words[0])
        elif name in ("set", "feature", "class") and len(words) > 2 and words[1] == "=":
            self._require_features(name != "set")
            self.declared.add(name, words[0], words[2:])
        elif note := _NOTE.fullmatch(line):
            self._require_features()
            earlier, language = ({}, "en") if name == "rule" else (self.notes, name)
            self.notes = earlier | {language: Note(note[2], note[3] or "")}
        else:
            raise refuse(
                "Expected “%format 2”, “%start A”, “%set name = a b”, “%feature name = a b”, "
                "“%class name = [condition]” or “%rule name: explanation”."
            )

    def _add(self, left: Pattern, parts: list[re.Match[str]], number: int) -> None:
        if not parts or any(part["symbol"] in ("''", '""') for part in parts):
            raise refuse(
                "“{left} ->” is an empty rule, which the chart does not take. "
                "Write the rules that use {left} once with it and once without.",
                left=left.label,
            )
        if len(parts) > MAX_RULE_LENGTH:
            raise refuse("A rule may have at most {limit} children.", limit=MAX_RULE_LENGTH)
        heads = [place for place, part in enumerate(parts) if part["star"] or part["late_star"]]
        if len(heads) > 1:
            raise refuse("Only one child can be marked * as the head.")
        words = [part["symbol"][1:-1] if part["symbol"][0] in "'\"" else None for part in parts]
        if words[0] and len(parts) == 1 and parts[0]["inside"] is None:
            values = sorted((t.feature, t.values[0]) for t in left.terms if not t.variable)
            self.lexicon.setdefault(words[0], {})[Category(left.label, tuple(values))] = None
            return
        # A word within a longer rule is a category of its own.
        for word in filter(None, words):
            self.lexicon.setdefault(word, {})[Category(f"'{word}'")] = None
        right = tuple(self._child(part, word) for part, word in zip(parts, words, strict=True))
        head = next(iter(heads), None)
        text = " ".join([self.left_text, *(part[0].strip() for part in parts)])
        tests = tuple((p.label, p.terms, *(c[:3] for c in p.conditions)) for p in right)
        schema = Schema(left, right, head, self.notes, number, text)
        self.schemata.setdefault((left, tests, head), schema)
        if len(self.schemata) > MAX_RULES:
            raise refuse("A grammar may have at most {limit:,} rules.", limit=MAX_RULES)

    def _child(self, part: re.Match[str], word: str | None) -> Pattern:
        self._require_features(part["relation"] is not None)
        child = self.declared.child(
            f"'{word}'" if word else _unescaped(part["symbol"]), part["inside"], self.version
        )
        return child._replace(relation=part["relation"] or "")

    def _word_categories(self, schemata: list[Schema]) -> list[Category]:
        """Lists the lexicon's categories, their bare labels, and the labels that no rule makes."""
        listed = [category for own in self.lexicon.values() for category in own]
        made = {schema.left.label for schema in schemata}
        used = (child.label for schema in schemata for child in schema.right)
        labels = [*(c.label for c in listed), *(label for label in used if label not in made)]
        return [*listed, *map(Category, labels)]

    def finish(self, name: str, text: str) -> Grammar:
        if not self.first_left:
            raise InputError(Message("The grammar has no rules."), line=1)
        schemata, scales = list(self.schemata.values()), Scales(self.declared.scales)
        lexicon = {word: tuple(map(str, own)) for word, own in self.lexicon.items()}
        starts = tuple(self.starts or [self.first_left])
        rules = [_rule(s.left.label, tuple(child.label for child in s.right), s) for s in schemata]
        grammar = Grammar(name, tuple(rules), starts, lexicon, text, schemata=tuple(schemata))
        grammar = replace(grammar, tags=self.tags, unknown=self.unknown)
        if self.version > 1:
            self.declared.check(schemata)
            found = Expansion(schemata, self._word_categories(schemata), scales)
            grammar = replace(
                grammar,
                rules=tuple(_rule(*instance) for instance in found.rules),
                version=self.version,
                scales=scales,
                classes=tuple(self.declared.classes),
                bundles=found.categories,
                groups=found.groups,
            )
        _refuse_unary_cycle(grammar)
        for start in starts:
            if start not in grammar.numbers:
                is_made = any(schema.left.label == start for schema in schemata)
                cause = (
                    Message("Nothing can be “{name}”: its rules never apply.", name=excerpt(start))
                    if is_made
                    else Message("No rule has the start symbol “{name}”.", name=excerpt(start))
                )
                raise InputError(cause, line=self.start_line)
        return grammar


def _rule(left: str, right: tuple[str, ...], schema: Schema | None) -> Rule:
    if schema is None:
        return Rule(left, right)
    return Rule(left, right, schema.head, tuple(child.conditions for child in schema.right), schema)


def _refuse_unary_cycle(grammar: Grammar) -> None:
    lines = {
        (rule.left, rule.right[0]): rule.schema.line if rule.schema else 0
        for rule in grammar.rules
        if len(rule.right) == 1
    }
    order: TopologicalSorter[str] = TopologicalSorter()
    for parent, child in lines:
        order.add(parent, child)
    try:
        order.prepare()
    except CycleError as error:
        cycle = error.args[1][::-1]
        cause = "{path} is a unary cycle, which would give endlessly many trees."
        line = max(lines[pair] for pair in pairwise(cycle))
        raise InputError(Message(cause, path=excerpt(" -> ".join(cycle), 80)), line=line) from None
