import json
import random
from collections import Counter

import pytest

from parser_core import open_treebank, trace
from parser_core.support.messages import InputError
from parser_core.support.threads import Task
from parser_core.transitions.catalogue import SYSTEMS
from parser_core.transitions.comparing import in_step, rank_sentences
from parser_core.transitions.memory_load import measure_load
from parser_core.transitions.system import FRONT
from parser_core.treebank.structure import Shape, lift
from tests.support import conllu, crosses, random_tree, treebank_of
from tests.transitions import plain


def lazy_oracle(heads):
    """Yields each action with the buffer after it, as Nivre, Kuhlmann and Hall define them."""
    root = len(heads) + 1
    gold = {word: head or root for word, head in enumerate(heads, 1)}

    def inorder(word):
        own = sorted([word, *(d for d in gold if gold[d] == word)])
        return [w for part in own for w in ([word] if part == word else inorder(part))]

    def parse(must_swap, arcs):
        stack, buffer = [], list(range(1, root + 1))

        def is_ready(d, h):
            return gold.get(d) == h and all(w in arcs for w in gold if gold[w] == d)

        while True:
            if len(stack) > 1 and is_ready(stack[-2], stack[-1]):
                action, arcs[stack.pop(-2)] = "LEFT-ARC", stack[-1]
            elif len(stack) > 1 and is_ready(stack[-1], stack[-2]):
                action, arcs[stack.pop()] = "RIGHT-ARC", stack[-2]
            elif not buffer:
                return
            elif len(stack) > 1 and must_swap(*stack[-2:], buffer[0]):
                action, buffer = "SWAP", [stack.pop(-2), *buffer]
            else:
                action, stack, buffer = "SHIFT", [*stack, buffer[0]], buffer[1:]
            yield action, buffer

    def mpc(word):
        return mpc(projective[word]) if word in projective else word

    order, projective = inorder(root), {}
    list(parse(lambda *_: False, projective))
    return parse(lambda i, j, k: order.index(j) < order.index(i) and mpc(j) != mpc(k), {})


def assert_rebuilds(heads):
    actions = [step.action for step in trace(heads, "swap").steps]
    *_, (depth, arcs, _) = plain.swap(len(heads), actions)
    assert (depth, arcs) == (1, {w: h or len(heads) + 1 for w, h in enumerate(heads, 1)})
    return actions


def test_the_oracle_is_the_lazy_one_and_its_states_are_read_back():
    rng = random.Random(1)
    for heads in (*plain.all_trees(4), *(random_tree(rng, rng.randint(5, 14)) for _ in range(150))):
        found, actions = trace(heads, "swap"), assert_rebuilds(heads)
        states = [found.state(step + 1) for step in range(len(found))]
        buffers = [list(state.buffer) for state in states]
        assert list(zip(actions, buffers, strict=True)) == list(lazy_oracle(heads))
        assert [(len(s.stack), s.heads, [e.head for e in s.stack]) for s in states] == list(
            plain.swap(len(heads), actions)
        )
        assert ("SWAP" in actions) == crosses(heads)


@pytest.mark.parametrize("name", ["eu_bdt-ud-dev", "da_ddt-ud-dev"])
def test_real_trees_are_rebuilt_and_projective_ones_as_by_arc_standard(data, name):
    treebank = open_treebank(data / "ud" / f"{name}.conllu")
    assert Shape.NON_PROJECTIVE in treebank.index.shapes
    for number, shape in enumerate(treebank.index.shapes):
        actions = assert_rebuilds(heads := treebank.heads(number))
        if shape == Shape.PROJECTIVE:
            assert actions == [step.action for step in trace(heads, "arc-standard").steps]


@pytest.mark.parametrize("heads", [[2, 1], [0, 5], [0, -1]])
def test_what_is_no_tree_is_refused(heads):
    with pytest.raises(InputError):
        trace(heads, "swap")


def test_the_load_counts_crossing_trees_if_every_system_builds_them():
    trees = plain.all_trees(4)
    treebank = treebank_of("".join(map(conllu, [[2, 1], *trees])))
    load = measure_load(treebank, Task(), systems=["swap"])
    counts = Counter(step.depth for heads in trees for step in trace(heads, "swap").steps)
    assert (load.skipped, dict(enumerate(load.by_system["swap"].counts, 1))) == (1, counts)
    both = measure_load(treebank, Task(), systems=["swap", "arc-eager"])
    assert both.skipped == 1 + sum(map(crosses, trees))


def test_two_traces_in_step_have_read_the_same_words_and_skip_no_step():
    heads = random_tree(random.Random(2), 12)
    traces = [trace(heads, "swap"), trace(lift(heads), "left-corner")]
    moments = in_step(traces).tolist()
    for side, found in enumerate(traces):
        assert list(dict.fromkeys(m[side] for m in moments)) == list(range(len(found) + 1))
    assert all(traces[0].log[a - 1, FRONT] == traces[1].log[b - 1, FRONT] for a, b in moments[1:])


@pytest.mark.parametrize("systems", [["swap"], ["top-down"], ["left-corner", "swap"], [*SYSTEMS]])
def test_sentences_are_ranked_by_depth_or_by_the_gap(systems):
    rng = random.Random(3)
    trees = [random_tree(rng, rng.randint(1, 15)) for _ in range(40)]

    def score(number):
        heads = trees[number]
        traces = [trace(heads if name == "swap" else lift(heads), name) for name in systems]
        depths = [max(step.depth for step in found.steps) for found in traces]
        return max(depths) - min(depths) * (len(depths) > 1)

    ranking = rank_sentences(treebank_of("".join(map(conllu, [*trees, [2, 1]]))), systems, Task())
    assert ranking.numbers.tolist() == sorted(range(40), key=score, reverse=True)


def test_the_commands_take_crossing_arcs_as_they_are(kozue, tmp_path):
    path = tmp_path / "trees.conllu"
    path.write_text(conllu([3, 0, 2, 1]) + conllu([2, 1]))
    for flags in ((), ("--lift",)):
        output = kozue("trace", path, "--system", "swap", "--json", *flags)[1]
        traced, broken = map(json.loads, output.splitlines())
        assert [step["action"] for step in traced["steps"]] == assert_rebuilds([3, 0, 2, 1])
        assert ("lifted" in traced, "skipped" in broken) == (False, True)
    assert json.loads(kozue("depth", path, "--system", "swap", "--json")[1])["used"] == 1
    assert "SWAP,w2,w1 w3 w4 ROOT" in kozue("trace", path, "--system", "swap", "--table", "csv")[1]
