"""Parses Grew's request language. `docs/search.md` describes it."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import NamedTuple

from parser_core.search.pattern import (
    ARC,
    Clause,
    Comparison,
    Condition,
    Either,
    EnhancedLink,
    Flag,
    Label,
    Link,
    Pattern,
    Placing,
    Term,
    Test,
    Touch,
)
from parser_core.search.terms import DISTANCE, META_KEY, NAME, TermReader
from parser_core.support.messages import Message

_FLAGS = {
    "non_projective": Flag("projective", False),
    "has_problems": Flag("problems", True),
} | {
    f"is_{negation}{name}": Flag(name, not negation)
    for name in ("projective", "tree", "forest", "cyclic")
    for negation in ("", "not_")
}
_MOST_NODES = 12
_SNIFFED_CHARACTERS = 5000
_FLAG = rf"({'|'.join(_FLAGS)})\b"
_ALONE = r"\w+[ \t\r]*([;}%\n]|\Z)"
_SIGN = "<=|>=|<>|!=|<|>|="
_NUMBER = r"[-+]?[0-9]{1,15}(\.[0-9]{1,15})?(?![\w.])"
_BLOCK = rf"{NAME}(\s|%[^\n]*\n)*\{{"
_META_TEST = rf"!|({META_KEY})\s*(<>|!=|=|[<>]=?\s*\d)"
_TERM = rf"{DISTANCE}|{NAME}\s*\."
_LOOKS_LIKE_PATTERN = re.compile(
    r"[\w$]\s*\[|^\s*\[\s*!?\w|->|-\[|[\w$]\s*(<<|>>|><)|\b(pattern|with|without|global)\s*\{"
    r"|[\w$]\.[\w:-]+\s*(=|<|>|!=)|\b(length|depth)\s*[<>=!]|\b(length|delta)\s*\(.{1,99},"
    rf"|\b{_FLAG}|^\s*{NAME}\s+[<>]\s+{NAME}|^\s*(!{NAME}|global|meta)\.\w+\s*($|[;\n%])"
    r"|^\s*\w+( \w+)?\s*\{[^{}]*\}\s*$"
)
_HAS_BLOCK = re.compile(r"(?m)^[ \t]*(pattern|with|without|global)(\s|%[^\n]*\n)*\{")


def is_pattern(text: str) -> bool:
    """Tells a request from a plain word or a piece of text."""
    if re.fullmatch(r'\s*"[^"]*"\s*', text):
        return False
    return bool(_LOOKS_LIKE_PATTERN.search(text[:_SNIFFED_CHARACTERS]) or _HAS_BLOCK.search(text))


def parse_pattern(text: str, has_key: Callable[[str], bool]) -> Pattern:
    """Parses a request. `has_key` tells whether FEATS or MISC has a key in the treebank."""
    # An arc may be used before it is named, so a first reading only finds the names.
    return _Parser(text, has_key, _Parser(text, lambda _: True, None).parse()).parse()


class _Node(NamedTuple):
    name: str
    is_free: bool  # It is a `*` without tests.


class _Parser(TermReader):
    def __init__(self, text: str, has_key: Callable[[str], bool], first: Pattern | None) -> None:
        self.pattern, self.first = Pattern(), first
        super().__init__(text, self.pattern.clause, has_key)
        self.unnamed = self.enhanced = 0
        self.enter(self.pattern.clause)

    def enter(self, clause: Clause) -> None:
        self.clause = clause
        if self.first:
            self.arcs = self.first.clause.arcs
            if clause is not self.pattern.clause:
                self.arcs = self.arcs | self.first.filters[len(self.pattern.filters) - 1][0].arcs
        else:
            self.arcs = {}

    def add(self, *conditions: Condition) -> None:
        self.clause.conditions += conditions

    def parse(self) -> Pattern:
        while self.take(";") or not self.sees(r"\Z"):
            if self.sees(_BLOCK) or self.sees(r"(rule|package|strat)\s+\w+\s*\{"):
                self.block()
            elif not self.sees(r";|\Z"):
                self.statement(is_global=False)
        return self.pattern

    def block(self) -> None:
        start, kind = self.position, self.take(NAME)
        if kind not in ("pattern", "with", "without", "global"):
            cause = "Kozue has no “{name}” block, only pattern, with, without and global."
            self.fail(cause, start, name=kind)
        self.take(r"\{")
        if kind in ("with", "without"):
            self.pattern.filters.append((Clause(), kind == "with"))
            self.enter(self.pattern.filters[-1][0])
        while not self.take(r"\}"):
            if self.sees(rf"\Z|{_BLOCK}"):
                self.expect(r"\}", "a closing brace")
            if not self.take(";"):
                self.statement(kind == "global")
        self.enter(self.pattern.clause)

    def statement(self, is_global: bool) -> None:
        start, flag_start = self.position, "[a-z]" if is_global else "is_"
        if self.sees(rf"(length|depth)\s*({_SIGN})"):
            self.comparison(Term("sentence", (), self.take(r"\w+") or ""))
        elif self.take(r"global\s*\.") or self.sees(rf"{_FLAG}|{flag_start}{_ALONE}"):
            name = self.take(r"\w+") or ""
            if name not in _FLAGS:
                cause = "Kozue has no test “{name}”, only {known}."
                self.fail(cause, start, name=name, known="is_tree, is_forest, is_cyclic, …")
            self.add(_FLAGS[name])
        elif is_global and self.sees(_META_TEST):
            self.term_statement(self.global_term)
        elif self.sees(rf"!|{_TERM}"):
            self.term_statement(self.term)
        else:
            self.chain()
        is_new_line = "\n" in self.text[self.end : self.position]
        if not is_new_line and not self.sees(rf"[;}}]|\Z|{_BLOCK}"):
            self.expect(";", "“;” or the end")

    def global_term(self) -> Term:
        return self.term() if self.sees(rf"{NAME}\.") else self.meta()

    def term_statement(self, read: Callable[[], Term]) -> None:
        is_absent, start, term = self.take("!") is not None, self.position, read()
        if not is_absent and (term.is_number or self.sees(_SIGN)):
            self.comparison(term)
        elif term.is_number:
            self.fail("Expected {what}.", start, what=Message("a field, such as upos or Number"))
        else:
            self.add(Test(term, is_negated=is_absent))

    def comparison(self, term: Term) -> None:
        sign = self.expect(_SIGN, "a comparison").replace("!=", "<>")
        if self.sees(rf"{DISTANCE}|{NAME}\.({NAME}|[12]\b)") and self.is_term_next():
            self.add(Comparison(term, sign, self.term()))
        elif term.is_number or sign not in ("=", "<>"):
            self.add(Comparison(term, sign, float(self.expect(_NUMBER, "a number"))))
        else:
            self.add(self.values(term, sign == "<>"))

    def is_term_next(self) -> bool:
        """Tells `f.2`, which is part of an arc's label, from a value such as `v.2`."""
        name = re.compile(rf"({NAME})\.[12]").match(self.text, self.position)
        return name is None or name[1] in self.arcs

    def declare(self, name: str, start: int) -> str:
        if name not in self.clause.nodes:
            self.clause.nodes.append(name)
        if not self.first:
            return name
        if len(self.clause.nodes) > _MOST_NODES:
            self.fail("A pattern may name at most {limit} words.", start, limit=_MOST_NODES)
        if name in self.arcs or any(name in clause.arcs for clause, _ in self.first.filters):
            self.fail("“{name}” names an arc, and cannot stand here.", start, name=name)
        return name

    def word(self) -> str:
        start = self.position
        return self.declare(self.expect(NAME, "a word's name, such as V"), start)

    def tests(self, name: str) -> tuple[Test, ...]:
        """Reads what follows a `[`."""
        tests: list[Test] = []
        is_closed = self.take(r"\]") is not None
        while not is_closed:
            is_absent, start = self.take("!") is not None, self.position
            term = Term("word", (name,), self.key())
            if term.is_number:
                self.fail("Compare “__id__” outside brackets, as in X.__id__ < Y.__id__.", start)
            sign = None if is_absent else self.take("<>|!=|=")
            tests.append(
                self.values(term, sign != "=") if sign else Test(term, is_negated=is_absent)
            )
            is_closed = self.expect(r",|\]", "“,” or “]”") == "]"
        return tuple(tests)

    def node(self) -> _Node:
        start, is_star = self.position, self.take(r"\*") is not None
        if is_star or self.sees(r"\["):
            self.unnamed += 1
            name = self.declare(f"{'*' if is_star else '_'}{self.unnamed}", start)
        else:
            name = self.word()
        options = [self.tests(name)] if self.take(r"\[") else []
        while options and self.take(r"\|"):
            self.expect(r"\[", "“[”")
            options.append(self.tests(name))
        if len(options) > 1:
            self.add(Either((name,), tuple(options)))
        elif options:
            self.add(*options[0])
        return _Node(name, is_star and not options)

    def chain(self) -> None:
        """Reads a word, a chain such as `A -> B << C`, or where an arc lies."""
        arc_name = (self.take(rf"{NAME}\s*:") or "").rstrip(":").strip()
        if (arc := self.arc()) is not None:
            self.placing(arc, is_word=False)
            return
        first = self.node()
        if self.take(r"\."):
            self.comparison(Term("word", (first.name,), self.key()))
            return
        while not self.is_placed(first.name) and (sign := self.take(r"->>|->|-\[|<<|>>|<|>")):
            label = self.label() if sign == "-[" else Label()
            second = self.node()
            if sign in ("->", "-["):
                goes_on = self.sees(r"->|-\[|<|>")
                last = second._replace(is_free=second.is_free and not goes_on)
                variable = self.link(first, last, label)
                if arc_name:
                    is_taken = arc_name in self.clause.arcs or arc_name in self.outer_arcs
                    self.clause.arcs[arc_name] = None if is_taken else variable
            elif sign in (">", ">>"):
                self.add(Link("<" * len(sign), (second.name, first.name)))
            else:
                self.add(Link(sign, (first.name, second.name)))
            first, arc_name = second._replace(is_free=False), ""

    @property
    def outer_arcs(self) -> dict[str, str | None]:
        return {} if self.clause is self.pattern.clause else self.pattern.clause.arcs

    def is_placed(self, name: str) -> bool:
        """Reads `<< e` after a word, if that comes next. The first reading takes any such sign."""
        if not self.first and self.take("><|<>"):
            self.word()
            return True
        if self.sees("><|<>"):
            self.fail("This sign compares two named arcs, as in e: X -> Y.")
        end = self.end
        is_arc_next = self.take("<<|>>|<|>") and self.take(NAME) in self.arcs
        self.end = end
        if is_arc_next:
            self.placing(name, is_word=True)
        return bool(is_arc_next)

    def placing(self, first: str, is_word: bool) -> None:
        start, sign = self.position, self.take("><|<>|<<|>>")
        second = self.arc()
        if is_word and sign == "<<" and second:
            self.add(Placing("in", (first, second)))
        elif not is_word and sign == ">>":
            self.add(Placing("<<" if second else "in", (second or self.word(), first)))
        elif not is_word and sign and second:
            self.add(Placing(sign, (first, second)))
        else:
            self.fail("An arc is placed by e >< f, e << f, e <> f or X << e.", start)

    def link(self, head: _Node, dependent: _Node, label: Label) -> str | None:
        """Adds an arc, and returns its variable unless a `*` leaves open which arc it is."""
        is_single = not dependent.name.startswith("*")
        if head.is_free or dependent.is_free:
            star, word = (head, dependent) if head.is_free else (dependent, head)
            self.clause.nodes.remove(star.name)
            self.add(Touch((word.name,), word is head, label))
            return dependent.name if is_single and not label.reads_deps else None
        if not label.reads_deps:
            self.add(Link("->", (head.name, dependent.name)), *label.tests_of(dependent.name))
            return dependent.name if is_single else None
        self.enhanced += 1
        is_single = is_single and not head.name.startswith("*")
        variable = f"{'' if is_single else '*'}{ARC}{self.enhanced}"
        self.add(EnhancedLink((variable, head.name, dependent.name), label))
        return variable if is_single else None
