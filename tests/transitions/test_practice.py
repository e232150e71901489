"""Practice against brute force. KOZUE_PRACTICE_WORDS=6 runs it in full."""

import os
import random

import pytest

from parser_core import trace
from parser_core.support.messages import InputError
from parser_core.support.threads import Task
from parser_core.transitions.catalogue import SYSTEMS
from parser_core.transitions.practice import reordering
from parser_core.transitions.practice.attempt import Attempt
from parser_core.transitions.practice.rules import Choice
from parser_core.transitions.system import ACTION, WORD
from parser_core.treebank.structure import lift
from tests.support import projective_trees, random_tree
from tests.transitions import plain
from tests.transitions.test_oracles import replay

MOST_WORDS = int(os.environ.get("KOZUE_PRACTICE_WORDS", "4"))


def check_every_action(heads, system):
    """Judges each action in each state from which the tree can be reached, and counts them."""
    start = Attempt.at(trace(heads, system))
    rules, gold = start.rules, start.rules.gold
    futures = {}

    def key_of(state):
        return state.stack, tuple(state.buffer), frozenset(state.heads.items())

    def future(state):
        """Whether some actions lead to the tree, and the arcs that come before any wrong one."""
        if not rules.decided_heads(state).items() <= gold.items():
            return False, set()
        for i in (element.dummy_parent for element in state.stack if element.dummy_parent > 0):
            if not any(gold[word] == i and word not in state.heads for word in gold if word > i):
                return False, set()  # Whatever replaces this dummy will get a wrong head.
        if (key := key_of(state)) not in futures:
            after = [future(rules.after(state, choice)) for choice in rules.choices(state)]
            is_reachable = any(a for a, _ in after) if after else state.heads == gold
            futures[key] = is_reachable, set(state.heads).union(*(arcs for _, arcs in after))
        return futures[key]

    waiting, seen = [start], set()
    while waiting:
        before = waiting.pop()
        for attempt in map(before.then, before.choices):
            if (key := key_of(attempt.state)) in seen:
                continue
            seen.add(key)
            verdict, (is_reachable, arcs) = attempt.judge(Task()), future(attempt.state)
            assert verdict.is_reachable == is_reachable, (heads, attempt.trace.steps)
            if is_reachable:
                waiting.append(attempt)
            elif system != "swap":  # There, two arcs may each be possible, but not both.
                assert verdict.word not in arcs, (heads, attempt.trace.steps, verdict)
            else:
                assert attempt.state.heads.get(verdict.word) != gold[verdict.word]
    return len(seen)


@pytest.mark.parametrize("system", SYSTEMS)
def test_verdicts_agree_with_brute_force(system):
    for count in range(1, MOST_WORDS + 1):
        trees = plain.all_trees(count) if system == "swap" else projective_trees(count, False)
        assert all(check_every_action(heads, system) > 2 * count for heads in trees)


@pytest.mark.parametrize("system", SYSTEMS)
def test_verdicts_agree_with_brute_force_on_some_longer_trees(system):
    rng = random.Random(4)
    for heads in (random_tree(rng, 6) for _ in range(2 if system == "swap" else 20)):
        assert check_every_action(heads if system == "swap" else lift(heads), system)


@pytest.mark.parametrize("system", SYSTEMS)
def test_any_allowed_actions_do_what_the_plain_system_does(system):
    rng = random.Random(5)
    for _ in range(60):
        attempt = Attempt.at(trace(lift(random_tree(rng, 7)), system))
        while attempt.choices:
            attempt = attempt.then(rng.choice(attempt.choices))
        found = attempt.trace
        for own, (depth, arcs, _) in zip(attempt.history()[1:], replay(found), strict=True):
            state = found.state(own.step)
            assert (found.steps[own.step - 1].depth, state.heads) == (depth, arcs)
            assert (state.stack, [*state.buffer]) == (own.state.stack, [*own.state.buffer])
        assert "None" not in str(attempt.explain(attempt.judge(Task()), "abcdefg"))


@pytest.mark.parametrize("system", SYSTEMS)
def test_the_oracles_actions_build_the_tree(system):
    heads = random_tree(random.Random(6), 30)
    oracle = trace(heads if system == "swap" else lift(heads), system)
    attempt = Attempt.at(oracle)
    for action, word in oracle.log[:, [ACTION, WORD]].tolist():
        attempt = attempt.then(Choice(action, word))
    assert "built the gold tree" in str(attempt.explain(attempt.judge(Task()), ()))
    assert attempt.trace.steps == oracle.steps
    with pytest.raises(InputError):
        attempt.then(Choice(0, 1))


def test_a_search_at_its_limit_claims_nothing(monkeypatch):
    monkeypatch.setattr(reordering, "_MOST_WORK", 0)
    attempt = Attempt.at(trace([2, 0], "swap")).then(Choice(0, 1))
    assert attempt.judge(Task()).is_reachable is None
