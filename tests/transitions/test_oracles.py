from collections import Counter

import pytest

from parser_core import open_treebank, trace
from parser_core.transitions.catalogue import SYSTEMS
from parser_core.transitions.system import WORD
from tests.support import projective_trees
from tests.transitions import plain

I_SAW_A_GIRL = {
    "left-corner": "SHIFT:1 LEFT-PRED:1 INSERT:1 RIGHT-PRED:1 SHIFT:2 LEFT-COMP:1 INSERT:1 "
    "LEFT-PRED:1 INSERT:1",
    "arc-standard": "SHIFT:1 SHIFT:2 LEFT-ARC:1 SHIFT:2 SHIFT:3 LEFT-ARC:2 RIGHT-ARC:1 SHIFT:2 "
    "LEFT-ARC:1",
    "arc-eager": "SHIFT:1 LEFT-ARC:1 SHIFT:1 SHIFT:2 LEFT-ARC:2 RIGHT-ARC:1 REDUCE:1 LEFT-ARC:1 "
    "SHIFT:1",
    "top-down": "PRED-RIGHT:2 PRED-LEFT:3 SCAN:3 COMPLETE:2 SCAN:2 PRED-RIGHT:3 PRED-LEFT:4 "
    "SCAN:4 COMPLETE:3 SCAN:3 COMPLETE:2 COMPLETE:1",
}
I_SAW_A_GIRL["swap"] = I_SAW_A_GIRL["arc-standard"]
EWT_DEV = {
    "left-corner": [30538, 17445, 2296, 120, 1],
    "arc-standard": [10371, 13740, 9761, 7352, 4531, 2427, 1251, 601, 244, 93, 27, 2],
    "arc-eager": [23387, 14501, 7048, 3392, 1360, 465, 153, 73, 17, 4],
}


@pytest.mark.parametrize("system", SYSTEMS)
def test_i_saw_a_girl(system):
    steps = trace([2, 0, 4, 2], system).steps
    assert " ".join(f"{action}:{depth}" for action, depth in steps) == I_SAW_A_GIRL[system]


def replay(found):
    actions = [step.action for step in found.steps]
    if found.system.name == "top-down":
        actions = list(zip(actions, found.log[:, WORD].tolist(), strict=True))
    return list(getattr(plain, found.system.name.replace("-", "_"))(len(found.heads), actions))


@pytest.mark.parametrize("system", SYSTEMS)
def test_the_actions_rebuild_every_projective_tree(system):
    for heads in (t for n in range(1, 8) for t in projective_trees(n, single_root=False)):
        found = trace(heads, system)
        states = replay(found)
        assert len(states) == (3 * len(heads) if system == "top-down" else 2 * len(heads) + 1)
        assert states[-1][1] == {word: head or found.root for word, head in enumerate(heads, 1)}
        assert [state[0] for state in states] == [step.depth for step in found.steps]


@pytest.mark.parametrize("system", SYSTEMS)
def test_each_state_read_back_from_the_log_is_the_plain_one(system):
    for heads in projective_trees(5, single_root=False):
        found = trace(heads, system)
        for step, (_, arcs, stack) in enumerate(replay(found), 1):
            state = found.state(step)
            assert state.heads == arcs
            has_dummies = system == "left-corner"
            assert [(e.head, e.waiting) if has_dummies else e.head for e in state.stack] == stack
            reason = str(found.reason(step, "abcde"))
            assert "None" not in reason
            assert reason.endswith(".")


@pytest.mark.parametrize("system", EWT_DEV)
def test_states_by_depth_on_ewt_dev(data, system):
    treebank = open_treebank(data / "ud" / "en_ewt-ud-dev.conllu")
    used = (treebank.index.shapes == 0).nonzero()[0]
    counts = Counter(s.depth for n in used for s in trace(treebank.heads(n), system).steps)
    assert (len(used), len(treebank) - len(used)) == (1970, 31)
    assert [counts[depth] for depth in range(1, len(counts) + 1)] == EWT_DEV[system]


def test_a_right_branching_chain_of_2000_words_keeps_the_left_corner_stack_flat():
    heads = list(range(2000))
    assert max(step.depth for step in trace(heads).steps) == 2
    assert max(step.depth for step in trace(heads, "arc-standard").steps) == 2000
