"""Defines a parsed request: its nodes, and the conditions on them."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import Any, Literal, NamedTuple

from parser_core.support.messages import InputError, Message, excerpt

COLUMNS = ("form", "lemma", "upos", "xpos", "deprel", "feats", "misc", "deps")
ENHANCED = "E:"  # Opens the label of an entry of DEPS.
ARC = "→"  # Marks a variable that holds an arc of DEPS. A basic arc is known by its dependent.
_QUOTED_CHARACTERS = 20  # On each side of a mistake.


class PatternError(InputError):
    """A request has a mistake, and the message quotes the place."""

    def __init__(self, cause: Message, text: str, position: int) -> None:
        start = text.rfind("\n", 0, position) + 1
        before = excerpt(text[start:position][-_QUOTED_CHARACTERS:])
        after = excerpt(text[position:].partition("\n")[0][:_QUOTED_CHARACTERS])
        where = "column {column}, at “{before}▸{after}”: {cause}"
        super().__init__(
            Message(where, column=position - start + 1, before=before, after=after, cause=cause),
            line=text.count("\n", 0, position) + 1 if "\n" in text else None,
        )
        self.position = position


class Term(NamedTuple):
    """A term has one value in each match, as `X.lemma`, `e.label` and `length(X,Y)` do."""

    kind: Literal["word", "arc", "pair", "meta", "sentence"]
    names: tuple[str, ...]
    key: str

    @property
    def is_number(self) -> bool:
        if self.kind == "word":
            return self.key == "__id__"
        return self.kind != "meta" and self.key in ("length", "delta", "depth")


@dataclass(frozen=True)
class Test:
    """Tests a term's text. With no values and no expression, it asks whether the term is set."""

    term: Term
    values: frozenset[str] = frozenset()
    expression: Any = None
    is_negated: bool = False

    @property
    def names(self) -> tuple[str, ...]:
        return self.term.names


@dataclass(frozen=True)
class Either:
    """Requires a word to pass all the tests of at least one option."""

    names: tuple[str]
    options: tuple[tuple[Test, ...], ...]


@dataclass(frozen=True)
class Comparison:
    """Compares a term with another, or with a number."""

    term: Term
    sign: str
    other: Term | float

    @property
    def names(self) -> tuple[str, ...]:
        return self.term.names + (self.other.names if isinstance(self.other, Term) else ())


@dataclass(frozen=True)
class Link:
    """Requires a basic arc or an order between two words."""

    kind: str  # "->" heads, "->>" dominates, "<" stands just before, "<<" stands before.
    names: tuple[str, str]


@dataclass(frozen=True)
class Placing:
    """Says where an arc lies beside another arc, or a word beside an arc."""

    kind: str  # "><" crosses, "<<" is covered by, "<>" is apart from; "in" is for a word.
    names: tuple[str, str]


@dataclass(frozen=True)
class Label:
    """Chooses arcs by their labels: basic ones alone, or those of DEPS as well."""

    tests: tuple[Test, ...] = ()
    reads_deps: bool = False

    def tests_of(self, arc: str) -> list[Test]:
        """Returns the tests, as those of the arc in this variable."""
        return [replace(test, term=test.term._replace(names=(arc,))) for test in self.tests]


@dataclass(frozen=True)
class Touch:
    """Requires a word to be one end of some arc, whose other end is `*`."""

    names: tuple[str]
    is_head: bool
    label: Label


@dataclass(frozen=True)
class EnhancedLink:
    """Binds an arc that may be of DEPS, since two words can have several of those."""

    names: tuple[str, str, str]  # The arc, its head and its dependent.
    label: Label


@dataclass(frozen=True)
class Flag:
    """Requires the sentence to have a property such as `tree`, or to lack it."""

    name: str
    is_wanted: bool
    names: tuple[()] = ()


Condition = Test | Either | Comparison | Link | Placing | Touch | EnhancedLink | Flag


@dataclass
class Clause:
    """A clause names words, and says what must hold of them and of their sentence."""

    nodes: list[str] = field(default_factory=list)  # A `*` is named "*1", "*2", …
    conditions: list[Condition] = field(default_factory=list)
    arcs: dict[str, str | None] = field(default_factory=dict)  # Each name's variable, if usable.


@dataclass
class Pattern:
    """A pattern has a clause to match, and clauses that must or must not extend each match."""

    clause: Clause = field(default_factory=Clause)
    filters: list[tuple[Clause, bool]] = field(default_factory=list)  # True for `with`.

    @property
    def names(self) -> list[str]:
        return [name for name in self.clause.nodes if not name.startswith("*")]
