"""Offers what can be computed from a tree's heads alone."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

from parser_core.api import arguments
from parser_core.support.figure_process import notebook_svg
from parser_core.support.messages import InputError, counted
from parser_core.transitions import system as core
from parser_core.transitions.catalogue import SYSTEMS
from parser_core.transitions.table_formats import TABLE_FORMATS, Traced
from parser_core.treebank import structure
from parser_core.treebank.sentence import Sentence, Token

if TYPE_CHECKING:
    from parser_core.api.charts import Reading

    Heads = Sequence[int] | Sentence | Reading


@dataclass(frozen=True, eq=False, repr=False)
class Trace(core.Trace):
    """A trace is an oracle's run on one tree. Iterating over it gives its steps."""

    given: Sentence | tuple[int, ...] = ()
    lifted: bool = False

    def __iter__(self) -> Iterator[core.Step]:
        return iter(self.steps)

    def __repr__(self) -> str:
        steps, deepest = counted(len(self), "step"), self.log[:, core.DEPTH].max(initial=0)
        return f"<Trace of {steps}, {self.system.name}, greatest depth {deepest}>"

    def _repr_svg_(self) -> str | None:
        return notebook_svg(self.sentence, self.system.name)

    def __reduce__(self) -> tuple[Any, ...]:
        return _traced, (self.given, self.system.name, self.lifted)  # Kernels do not pickle well.

    @cached_property
    def sentence(self) -> Sentence:
        """Gives the traced sentence. Bare heads get their numbers as their words."""
        if isinstance(self.given, Sentence):
            return self.given
        numbered = enumerate(self.given, 1)
        return Sentence(tuple(Token(str(n), str(n), head=str(head)) for n, head in numbered))

    @property
    def embedding_depth(self) -> int:
        return structure.embedding_depth(structure.lift(self.heads))

    def table(self, format: str = "markdown") -> str:
        """Returns the table that papers print, as "markdown", "latex" or "csv"."""
        write = TABLE_FORMATS[arguments.one_of("format", format, TABLE_FORMATS)]
        return "".join(write([Traced(self, self.sentence)]))


def _given(heads: object) -> Sentence | tuple[int, ...]:
    """Returns the sentence of a reading or a sentence, or else the checked heads."""
    if isinstance(sentence := getattr(heads, "sentence", heads), Sentence):
        if sentence.problem:
            raise InputError(sentence.problem.cause, line=sentence.problem.line)
        return sentence
    if not isinstance(heads, Iterable) or isinstance(heads, str | bytes | dict | set):
        raise arguments.wrong("heads", "a list of heads or a sentence", heads)
    return tuple(h if type(h) is int else arguments.whole("heads", h) for h in heads)


def _heads(given: Sentence | tuple[int, ...]) -> tuple[int, ...]:
    return given.heads if isinstance(given, Sentence) else given


def _traced(given: Sentence | tuple[int, ...], system: str, lifts: bool) -> Trace:
    own = heads = _heads(given)
    if lifts and not SYSTEMS[system].builds_crossing_arcs:
        heads = structure.lift(own)
    run = SYSTEMS[system].run(heads)
    return Trace(run.system, run.heads, run.log, run.attached_at, given, heads != own)


def trace(heads: Heads, system: str = "left-corner", *, lift: bool = False) -> Trace:
    """Returns the oracle's steps for a tree, as `kozue trace` does.

    `heads[w - 1]` is word w's head; 0 is ROOT. A sentence or a reading may stand for its heads.
    Crossing arcs need `lift`, or the system "swap".
    """
    arguments.one_of("system", system, SYSTEMS)
    arguments.flags(lift=lift)
    return _traced(_given(heads), system, lift)


def lift(heads: Heads) -> tuple[int, ...]:
    """Returns the projective tree in which each word hangs on the lowest ancestor that it can."""
    return structure.lift(_heads(_given(heads)))


def embedding_depth(heads: Heads, span_limit: int = 1) -> int:
    """Returns 1 + the most embedded phrases over `span_limit` words that lie within each other."""
    limit = arguments.whole("span_limit", span_limit, 1)
    return structure.embedding_depth(_heads(_given(heads)), limit)
