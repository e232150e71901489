"""Reads the small parts of a request: spaces, comments, values, expressions and labels."""

from __future__ import annotations

import math
import re
from typing import Any, NoReturn

import regex

from parser_core.search.pattern import ENHANCED, Label, PatternError, Term, Test
from parser_core.support.messages import Message

QUOTED = r'"(\\.|[^"\\])*"'
LABEL_PARTS = ("1", "2", "deep", "enhanced")
_MOST_REPEATS = 100_000  # The regex module unrolls counted repeats.
_GAP = re.compile(r"(\s|%[^\n]*)*")
_PERCENT = re.compile(" *%")
_SPACES = re.compile(r"\s*")
# A % is part of a value, and no comment, where the value plainly ends after it.
_WITH_PERCENT = re.compile(r'[^\s,;|\[\]{}"%]*%([^\s,;|\[\]{}"]*(?= *[,;|\]}])|(?=\n|\Z))')
_BARE = r'%[^\s,;|\[\]{}"]*|(?!re")[^\s,;|\[\]{}"%]+'
_PIECE = re.compile(r"\\.|\[\^?\]?[^\]]*\]|.", re.DOTALL)
_REUSED_GROUP = re.compile(r"\\\)([?*+]|.{0,99}\\[1-9])")
_NO_ALTERNATIVE = re.compile(r"[$^]?(\.[*+]?)?\$?|[?*+{].*")


def _from_ocaml(body: str) -> str:
    r"""Rewrites an expression that plainly uses Grew's own signs, `\|` and `\(…\)`."""
    pieces = _PIECE.findall(body)
    sides = "".join("\0" if piece == r"\|" else piece for piece in pieces).split("\0")
    has_choice = len(sides) > 1 and not any(map(_NO_ALTERNATIVE.fullmatch, sides))
    has_group = r"\(" in pieces and _REUSED_GROUP.search(body)
    if {"(", "|"} & set(pieces) or not (has_choice or has_group):
        return body
    return "".join(piece[1] if piece in (r"\(", r"\)", r"\|") else piece for piece in pieces)


def unquoted(text: str) -> str:
    return re.sub(r"\\(.)", r"\1", text[1:-1]) if text[0] == '"' else text


class Scanner:
    """Moves through a request, and fails with a message that points at the place."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.end = 0  # Of what was read last.

    @property
    def position(self) -> int:
        """Gives where the next thing starts, after any spaces and comments."""
        # A value is due after a sign, so there a % is no comment.
        is_due = self.text.endswith(("=", "<>"), 0, self.end) and _PERCENT.match(
            self.text, self.end
        )
        gap = _SPACES if is_due else _GAP
        return gap.match(self.text, self.end).end()  # type: ignore[union-attr]

    def sees(self, expression: str) -> bool:
        return re.compile(expression).match(self.text, self.position) is not None

    def take(self, expression: str) -> str | None:
        """Reads what the regular expression matches next, if it does."""
        if match := re.compile(expression).match(self.text, self.position):
            self.end = match.end()
            return match[0]
        return None

    def fail(self, template: str, position: int | None = None, **values: object) -> NoReturn:
        position = self.position if position is None else position
        raise PatternError(Message(template, **values), self.text, position)

    def expect(self, expression: str, what: str) -> str:
        found = self.take(expression)
        return self.fail("Expected {what}.", what=Message(what)) if found is None else found

    def _value(self) -> str:
        """Reads one value as it is written, with its quotes."""
        start = _SPACES.match(self.text, self.end).end()  # type: ignore[union-attr]
        is_same_line = "\n" not in self.text[self.end : start]
        if is_same_line and (match := _WITH_PERCENT.match(self.text, start)):
            self.end = match.end()
            return match[0]
        if self.sees(r'(re)?[“”][^\s"“”,;|\]]+[“”]'):
            self.fail('Write straight quotes, as in "go".')
        return self.expect(rf"{QUOTED}|{_BARE}", "a value; quote one with odd signs")

    def _expression(self, source: str, key: str) -> Any:
        start = self.end - len(source)
        body = source[3:-1] if source[0] == "r" else source[1 : source.rindex("/")]
        if source[0] == "r" and key not in ("feats", "misc", "deps"):  # Those hold real bars.
            body = _from_ocaml(body)
        repeats = (max(1, int(count[:9])) for count in re.findall(r"\{\s*(\d+)", body))
        if math.prod(repeats) > _MOST_REPEATS:
            self.fail("The expression repeats too much.", start)
        try:
            return regex.compile(body, regex.IGNORECASE * source.endswith("i"))
        except (regex.error, RecursionError, OverflowError, ValueError, KeyError) as error:
            reason = getattr(error, "msg", error)
            self.fail("The regular expression is wrong: {cause}.", start, cause=reason)

    def values(self, term: Term, is_negated: bool) -> Test:
        """Reads what follows `=` or `<>`: a regular expression, `*`, or values parted by `|`."""
        if source := self.take(rf"re{QUOTED}|/(\\.|[^/\\])+/i?"):
            return Test(term, frozenset(), self._expression(source, term.key), is_negated)
        written = [self._value()]
        while self.take(r"\|"):
            written.append(self._value())
        if written == ["*"] and not is_negated:
            return Test(term)
        return Test(term, frozenset(map(unquoted, written)), None, is_negated)

    def _label_part(self) -> Test:
        is_absent = self.take("!") is not None
        start, key = self.position, self.expect(r"\w+", "a label's part, such as 1=obl")
        if key not in LABEL_PARTS:
            cause = "Kozue has no “{key}” in a label, only {known}."
            self.fail(cause, start, key=key, known=", ".join(LABEL_PARTS))
        term = Term("arc", (), key)
        if is_absent:
            return Test(term, is_negated=True)
        test = self.values(term, self.expect("<>|!=|=", "“=” or “<>”") != "=")
        if key == "1" and not test.is_negated and any(":" in value for value in test.values):
            # `1=obl:tmod` takes in that label's own subtypes.
            names = "|".join(map(re.escape, test.values))
            return Test(Term("arc", (), "label"), expression=regex.compile(f"({names})(:.*)?"))
        return test

    def label(self) -> Label:
        """Reads what stands between `-[` and `]->`. Its tests do not yet name their arc."""
        start = self.position
        if self.sees(r"!\s*\w|\w+\s*(=|<>|!=)"):
            tests = [self._label_part()]
            while self.take(","):
                tests.append(self._label_part())
            reads_deps = any(t.term.key == "enhanced" and not t.is_negated for t in tests)
        else:
            is_negated = self.take(r"\^") is not None
            tests = [test := self.values(Term("arc", (), "label"), is_negated)]
            texts = [test.expression.pattern.lstrip("^(")] if test.expression else test.values
            reads_deps = any(text.startswith(ENHANCED) for text in texts)
            if reads_deps and is_negated:
                self.fail("Kozue has no “^” before a label with “E:”.", start)
        self.expect(r"\]->", "“]->”")
        return Label(tuple(tests), reads_deps)
