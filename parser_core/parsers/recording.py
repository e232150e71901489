"""One sentence's search, kept so that it can be stepped through."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from parser_core.parsers import beam, shift_reduce, states, top_down
from parser_core.parsers.features.context import new_context
from parser_core.parsers.features.hashing import NONE
from parser_core.parsers.features.perceptron import RESOLUTION
from parser_core.parsers.features.word_table import Text
from parser_core.parsers.model import Model, first_tags
from parser_core.parsers.parsing import NO_PATH, Parses, Search, check_parsable
from parser_core.parsers.tagging.labeller import label
from parser_core.parsers.tagging.tagger import tagged
from parser_core.parsers.training.examples import reachable
from parser_core.support.kernels import Array, int_array
from parser_core.support.messages import Message
from parser_core.support.threads import Task
from parser_core.transitions import system
from parser_core.transitions.system import Trace
from parser_core.treebank.formats.conll_fields import Field
from parser_core.treebank.sentence import Sentence, find_cycle
from parser_core.treebank.structure import Shape, shape_of

_ONLY_SENTENCE = np.zeros(1, np.int64)


class Hypothesis(NamedTuple):
    """Describes one state of a beam: the move that made it, its costs and its standing."""

    action: str
    word: int
    forward: float
    inside: float
    merged: int  # How many equivalent states it took in.
    predictors: int
    is_gold: bool
    ruled_out: tuple[int, ...]  # The words that FIRST keeps it from predicting next.


@dataclass(frozen=True, eq=False)
class Recording:
    """Holds every state of one sentence's search.

    A state is a row of `states`. Those of one step follow each other, best first.
    """

    sentence: Sentence  # With the tree that was found.
    system: system.System
    states: Array
    steps: Array
    links: Array
    is_ruled_out: Array  # By [state, word].
    effects: tuple[int, ...]  # By action.
    gold: Array  # The oracle's path, if there is a gold tree.

    def __len__(self) -> int:
        return len(self.steps) - 1

    def beam(self, step: int) -> range:
        """Returns the states that were kept at a step."""
        return range(self.steps[step, beam.BEAM_START], self.steps[step, beam.BEAM_END])

    def predictors(self, state: int) -> list[int]:
        """Returns π, the states that pushed this state's top tree."""
        link, found = self.states[self.states[state, states.ORIGIN], states.FIRST_LINK], []
        while link != NONE:
            found.append(int(self.links[link, beam.LINK_STATE]))
            link = self.links[link, beam.LINK_NEXT]
        return found

    def sources(self, state: int) -> list[int]:
        """Returns the states of the step before that lead to this one."""
        row = self.states[state]
        return self.predictors(state) if row[states.ORIGIN] == state else [int(row[states.SOURCE])]

    def hypothesis(self, state: int) -> Hypothesis:
        row = self.states[state].tolist()
        return Hypothesis(
            self.system.actions[row[states.ACTION]] if state else "",
            row[states.WORD],
            row[states.FORWARD] / RESOLUTION,
            row[states.INSIDE] / RESOLUTION,
            row[states.MERGED],
            len(self.predictors(state)),
            bool(row[states.IS_GOLD]),
            tuple(np.flatnonzero(self.is_ruled_out[state]).tolist()),
        )

    def marks(self, state: int) -> tuple[bool, bool]:
        """Tells whether the state is on the gold path, and whether it took in other states."""
        return bool(self.states[state, states.IS_GOLD]), bool(self.states[state, states.MERGED])

    def derivation(self, state: int) -> list[int]:
        """Returns the states of this state's best derivation, without the axiom."""
        chain: list[int] = []
        pending: list[int] = []
        while state:
            chain.append(state)
            row = self.states[state].tolist()
            effect = self.effects[row[states.ACTION]]
            pending += [row[states.PREDICTOR]] * (effect == states.POP)
            state = pending.pop() if effect == states.PUSH and pending else row[states.SOURCE]
        return chain[::-1]

    def trace(self, state: int) -> Trace:
        """Returns the state's best derivation in the form of an oracle's."""
        count, height = len(self.sentence.words), int(self.system.root_is_first)
        heads, attached_at, log = [NONE] * count, np.full(count, len(self) + 1), []
        for step, row in enumerate(self.states[self.derivation(state)].tolist(), 1):
            action, word, top = row[states.ACTION], row[states.WORD], row[states.HEAD]
            effect = self.effects[action]
            height += (effect == states.PUSH) - (effect == states.POP)
            if effect == states.POP:
                heads[word - 1], attached_at[word - 1] = top % (count + 1), step
            log.append((action, height, height, top, NONE, row[states.FRONT], word, NONE))
        return Trace(self.system, tuple(heads), int_array(log).reshape(-1, 8), attached_at)

    @cached_property
    def fall(self) -> int | None:
        """Returns the first step whose beam lacks the gold derivation, if there is one."""
        lost = np.flatnonzero(self.steps[:, beam.FATE] != beam.ALIVE)
        return int(lost[0]) if len(self.gold) and len(lost) else None

    def gold_verdict(self) -> Message | None:
        """Says where and why the gold tree left the beam, or at which rank it ended."""
        if not len(self.gold):
            return None
        if (step := self.fall) is None:
            rank = 1 + [self.hypothesis(s).is_gold for s in self.beam(len(self))].index(True)
            return Message("The gold tree stays in the beam, and ends at rank {rank}.", rank=rank)
        action, word = self.gold[step - 1].tolist()
        before = next(h for h in map(self.hypothesis, self.beam(step - 1)) if h.is_gold)
        cause = {
            beam.PRUNED: Message("it costs too much"),
            beam.ABSORBED: Message("it merges into a cheaper state"),
            beam.ABSENT: Message("FIRST rules it out")
            if word in before.ruled_out
            else Message("it is beyond the prediction size"),
        }[int(self.steps[step, beam.FATE])]
        return Message(
            "The gold tree falls off at step {step}, {action} “{word}”: {cause}.",
            step=step,
            action=self.system.actions[action],
            word=(*self.sentence.forms, "ROOT")[word - 1],
            cause=cause,
        )


def _gold_path(model: Model, sentence: Sentence) -> Array:
    if shape_of(sentence.heads) > Shape.NON_PROJECTIVE:
        return NO_PATH
    log = model.system.run(reachable(sentence.heads)).log
    return np.ascontiguousarray(log[:, [system.ACTION, system.WORD]])


def _ruled_out(table: Array, tags: Array, first: Array) -> Array:
    is_out = np.zeros((len(table), len(tags) + 1), np.bool_)
    top_down.mark_ruled_out(table, tags, first, is_out)
    return is_out


def _with_kept_arcs(kept: list[int], proposed: list[int]) -> list[int]:
    """Returns the kept heads, and the proposed one for each other word if the tree allows it.

    A beam cannot promise every kept arc, and no parser here makes arcs that cross.
    """
    heads = list(kept)

    def take(word: int, head: int) -> None:
        if heads[word] == NONE and (head or 0 not in heads):
            heads[word] = head
            heads[word] = NONE if find_cycle(heads) else head

    for word, head in enumerate(proposed):
        take(word, head)
    for word in range(len(heads)):
        take(word, 0)
        take(word, heads.index(0) + 1 if 0 in heads else 0)
    return heads


def record(
    model: Model, sentence: Sentence, search: Search | None = None, keeps_arcs: bool = False
) -> Recording:
    """Parses a sentence and keeps the search.

    The sentence's own heads are the gold tree or, with `keeps_arcs`, arcs to build on.
    """
    count, search = len(sentence.words), search or Search()
    check_parsable(sentence, needs_sound_heads=keeps_arcs)
    text = tagged(Text.of_sentences([sentence]), _ONLY_SENTENCE, model.classifiers, Task(), 1)
    seen = text.without(model.unread)
    table, tags = seen.table(_ONLY_SENTENCE), first_tags(seen, model.classifiers)
    scorer = replace(search, uses_first=search.uses_first and not keeps_arcs).scorer(model)
    work = search.new_beam(count)
    heads, labels = np.empty((2, count), np.int32)
    kept = int_array(sentence.heads if keeps_arcs else [])
    gold = NO_PATH if keeps_arcs else _gold_path(model, sentence)
    beam.parse_all(scorer, work, new_context(table, tags, kept), table.places, gold, heads)
    if keeps_arcs:
        heads = int_array(_with_kept_arcs(kept.tolist(), heads.tolist()))
    label(model.classifiers["deprel"].chooser(), table, heads, labels)
    steps = work.steps[: 1 + (3 * count if scorer.is_top_down else 2 * count + 1)]
    used = work.states[: steps[-1, beam.BEAM_END]]
    return Recording(
        Parses(text, heads, Field(labels, model.labels)).applied(0, sentence),
        model.system,
        used,
        steps,
        work.links,
        _ruled_out(used, tags, scorer.first if scorer.is_top_down else scorer.first[:0]),
        (top_down if scorer.is_top_down else shift_reduce).EFFECTS,
        gold,
    )
