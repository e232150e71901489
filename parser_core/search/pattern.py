"""Parses the pattern language, which is close to Grew's. `docs/search.md` describes it."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, field
from typing import Any, NamedTuple, NoReturn

import regex

from parser_core.support.messages import InputError, Message, excerpt

COLUMNS = ("form", "lemma", "upos", "xpos", "deprel", "feats", "misc", "deps")
MEASURES = ("length", "depth")
FLAGS = {
    "is_projective": ("non_projective", False),
    "is_not_projective": ("non_projective", True),
    "non_projective": ("non_projective", True),
    "has_problems": ("has_problems", True),
}
_MOST_NODES = 12
_QUOTED_CHARACTERS = 20  # On each side of a mistake.
_SNIFFED_CHARACTERS = 5000
_MOST_REPEATS = 100_000  # The regex module unrolls counted repeats.
_NAME = r"[^\W\d]\w*"
_LOOKS_LIKE_PATTERN = re.compile(
    rf"\w\s*\[|^\s*\[\s*!?\w|->|-\[|\w\s*(<<|>>)|\b(pattern|without|global)\s*\{{|\w\.\w+\s*(=|<>|!=)"
    rf"|\b({'|'.join(MEASURES)})\s*[<>=!]|\b({'|'.join(FLAGS)})\b|^\s*{_NAME}\s+[<>]\s+{_NAME}"
)


class PatternError(InputError):
    """A pattern has a mistake, and the message quotes the place."""

    def __init__(self, cause: Message, text: str, position: int) -> None:
        before = excerpt(text[:position][-_QUOTED_CHARACTERS:])
        after = excerpt(text[position:][:_QUOTED_CHARACTERS])
        where = "column {column}, at “{before}▸{after}”: {cause}"
        super().__init__(
            Message(where, column=position + 1, before=before, after=after, cause=cause)
        )
        self.position = position


class Test(NamedTuple):
    """Tests a column or a feature. With no values and no expression, it asks whether it is set."""

    key: str
    values: frozenset[str] = frozenset()
    expression: Any = None
    is_negated: bool = False


class Link(NamedTuple):
    """Requires an arc or an order between two named words."""

    kind: str  # "->" heads, "->>" dominates, "<" stands just before, "<<" stands before.
    first: str
    second: str


class Agreement(NamedTuple):
    """Requires two named words to have the same value or, if negated, different ones."""

    first: str
    first_key: str
    second: str
    second_key: str
    is_negated: bool


@dataclass
class Clause:
    """A clause names words, and says what must hold of them and between them."""

    nodes: dict[str, list[Test]] = field(default_factory=dict)  # "*" is named "*1", "*2", …
    links: list[Link] = field(default_factory=list)
    agreements: list[Agreement] = field(default_factory=list)


@dataclass
class Pattern:
    """A pattern has a clause to match, clauses that must not match, and tests of the sentence."""

    clause: Clause = field(default_factory=Clause)
    withouts: list[Clause] = field(default_factory=list)
    measures: list[tuple[str, str, int]] = field(default_factory=list)  # Name, comparison, number.
    flags: list[tuple[str, bool]] = field(default_factory=list)

    @property
    def names(self) -> list[str]:
        return [name for name in self.clause.nodes if not name.startswith("*")]


def is_pattern(text: str) -> bool:
    """Tells a pattern from a plain word or a piece of text."""
    is_quoted = re.fullmatch(r'\s*"[^"]*"\s*', text)
    return not is_quoted and bool(_LOOKS_LIKE_PATTERN.search(text[:_SNIFFED_CHARACTERS]))


def parse_pattern(text: str) -> Pattern:
    return _Parser(text).parse()


class _Parser:
    def __init__(self, text: str) -> None:
        self.text, self.position = text, 0
        self.pattern = Pattern()
        self.clause = self.pattern.clause
        self.unnamed = 0

    def take(self, expression: str) -> str | None:
        """Skips spaces, and then reads what the regular expression matches, if it does."""
        self.position += len(re.compile(r"\s*").match(self.text, self.position)[0])  # type: ignore[index]
        if match := re.compile(expression).match(self.text, self.position):
            self.position = match.end()
            return match[0]
        return None

    def fail(self, template: str, position: int | None = None, **values: object) -> NoReturn:
        position = self.position if position is None else position
        raise PatternError(Message(template, **values), self.text, position)

    def expect(self, expression: str, what: str) -> str:
        found = self.take(expression)
        return self.fail("Expected {what}.", what=Message(what)) if found is None else found

    def parse(self) -> Pattern:
        while self.take(r";*\s*\Z") is None:
            if opening := self.take(r"(pattern|without|global)\s*\{"):
                if opening.startswith("without"):
                    self.pattern.withouts.append(Clause())
                    self.clause = self.pattern.withouts[-1]
                while self.take(r"[;\s]*\}") is None:
                    self.statement()
                self.clause = self.pattern.clause
            else:
                self.statement()
        return self.pattern

    def statement(self) -> None:
        self.take(r"[;\s]*")
        start = self.position
        if name := self.take(rf"({'|'.join(MEASURES)})(?=\s*[<>=!])"):
            comparison = self.expect(r"<=|>=|<>|!=|<|>|=", "a comparison")
            number = int(self.expect("[0-9]{1,9}", "a number"))
            self.pattern.measures.append((name, comparison, number))
        elif name := self.take(rf"({'|'.join(FLAGS)})\b"):
            self.pattern.flags.append(FLAGS[name])
        else:
            self.words()
        if name and self.clause is not self.pattern.clause:
            cause = "“{name}” is about the sentence, and cannot stand in without."
            self.fail(cause, start, name=name)
        self.expect(r";|(?=\}|\Z|(pattern|without|global)\s*\{)|(?<=\n)", "“;” or the end")

    def node(self) -> str:
        name = self.take(rf"{_NAME}|\*")
        if name == "*" or name is None:
            self.unnamed += 1
            if name is None and self.take(r"(?=\[)") is None:
                self.fail("Expected {what}.", what=Message("a word's name, such as V"))
            name = f"{name or '_'}{self.unnamed}"
        tests = self.clause.nodes.setdefault(name, [])
        if len(self.clause.nodes) > _MOST_NODES:
            self.fail("A pattern may name at most {limit} words.", limit=_MOST_NODES)
        if self.take(r"\[") is not None and self.take(r"\]") is None:
            tests.append(self.test())
            while self.expect(r",|\]", "“,” or “]”") == ",":
                tests.append(self.test())
        return name

    def key(self) -> str:
        start, key = self.position, self.expect(r"\w+(\[\w+\])?", "a field, such as upos or Number")
        if key.lower() in COLUMNS:
            return key.lower()
        if key.islower():
            cause = "“{key}” is not one of {known}, nor a feature such as Number."
            self.fail(cause, start, key=key, known=", ".join(COLUMNS))
        return key

    def test(self) -> Test:
        if self.take("!"):
            return Test(self.key(), is_negated=True)
        key, sign = self.key(), self.take("<>|!=|=")
        return Test(key) if sign is None else self.values(key, sign != "=")

    def values(self, key: str, is_negated: bool) -> Test:
        start = self.position
        if source := self.take(r're"(\\.|[^"\\])*"|/(\\.|[^/\\])+/i?'):
            body = source[3:-1] if source[0] == "r" else source[1 : source.rindex("/")]
            repeats = (max(1, int(count[:9])) for count in re.findall(r"\{\s*(\d+)", body))
            if math.prod(repeats) > _MOST_REPEATS:
                self.fail("The expression repeats too much.", start)
            try:
                expression = regex.compile(body, regex.IGNORECASE * source.endswith("i"))
            except (regex.error, RecursionError, OverflowError, ValueError, KeyError) as error:
                reason = getattr(error, "msg", error)
                self.fail("The regular expression is wrong: {cause}.", start, cause=reason)
            return Test(key, frozenset(), expression, is_negated)
        values: list[str] = []
        while not values or self.take(r"\|"):
            value = self.expect(
                r'"(\\.|[^"\\])*"|(?!re")[^\s,;|\[\]{}"]+', "a value; quote one with odd signs"
            )
            values.append(re.sub(r"\\(.)", r"\1", value[1:-1]) if value[0] == '"' else value)
        return Test(key, frozenset(values), None, is_negated)

    def words(self) -> None:
        """Reads a word, a chain such as `A -> B << C`, or `A.key = …`."""
        self.take(rf"{_NAME}\s*:(?=\s*[\w*])")  # Grew's name for an edge.
        first = self.node()
        if self.take(r"\."):
            key, is_negated = self.key(), self.expect("<>|!=|=", "“=” or “<>”") != "="
            if self.take(rf"(?={_NAME}\.{_NAME})") is None:
                self.clause.nodes[first].append(self.values(key, is_negated))
                return
            second = self.node()
            self.take(r"\.")
            self.clause.agreements.append(Agreement(first, key, second, self.key(), is_negated))
            return
        while sign := self.take(r"->>|->|-\[|<<|>>|<|>"):
            relation = None
            if sign == "-[":
                if self.take("1="):  # Grew's way to take in the subtypes.
                    names = "|".join(map(re.escape, self.values("deprel", False).values))
                    relation = Test("deprel", frozenset(), regex.compile(f"({names})(:.*)?"))
                else:
                    relation = self.values("deprel", self.take(r"\^") is not None)
                self.expect(r"\]->", "“]->”")
            second = self.node()
            self.clause.nodes[second] += [relation] if relation else []
            is_mirrored = sign in (">", ">>")
            kind = "->" if relation else "<" * len(sign) if is_mirrored else sign
            ends = (second, first) if is_mirrored else (first, second)
            self.clause.links.append(Link(kind, *ends))
            first = second
