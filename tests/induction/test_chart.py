import math
from functools import cache
from itertools import product

import numpy as np
import pytest

from parser_core import embedding_depth
from parser_core.induction.chart import DONE, GO, Parameters, Sentences, inside_outside, new_chart
from parser_core.induction.constraints import Constraints, layers_of, parse_bound
from parser_core.induction.viterbi import best_trees
from tests.support import projective_trees

CHECKED = {
    "none": [30, 143, 728, 3876],
    "1": [25, 90, 325, 1175],
    "1-2": [30, 126, 534, 2268],
    "1-3": [30, 143, 656, 3019],
    "1-4": [30, 143, 728, 3535],
    "2": [30, 143, 715, 3648],
}
TAGS = 3
SHAPES = ((TAGS, 2, TAGS), (TAGS, 2, 2, 2), (TAGS,))


def run(model, bound, tags, bias=0.0, allowed=None):
    layers, offsets = layers_of(parse_bound(bound)), np.array([0, len(tags)])
    allowed = np.ones((len(tags), 2), bool) if allowed is None else allowed
    counts, heads = Parameters(*map(np.zeros, SHAPES)), np.empty(len(tags), np.int32)
    sentences = Sentences(np.array(tags, np.int32), allowed, offsets, bias)
    chart, outer = (new_chart(len(tags), layers) for _ in range(2))
    total = inside_outside(model, layers, sentences, chart, outer, counts)
    best_trees(model, layers, sentences, heads)
    return total, counts, tuple(heads.tolist())


@cache
def admitted(count, bound):
    limit = parse_bound(bound)
    trees = projective_trees(count)
    return [t for t in trees if limit is None or embedding_depth(t, limit.span) <= limit.depth]


def events(tree, tags):
    """The DMV's story of a tree, as (table, cell)."""
    yield 2, (tags[tree.index(0)],)
    for head, side in product(range(len(tree)), range(2)):
        dependents = [w for w, h in enumerate(tree) if h == head + 1 and (w > head) == side]
        for place, word in enumerate(dependents):
            yield 1, (tags[head], side, min(1, place), GO)
            yield 0, (tags[head], side, tags[word])
        yield 1, (tags[head], side, min(1, len(dependents)), DONE)


@pytest.mark.parametrize("bound", CHECKED)
def test_the_checked_counts_of_admitted_trees(bound):
    ones = Parameters(*map(np.ones, SHAPES))
    totals = [math.exp(run(ones, bound, [0] * count)[0]) for count in range(4, 8)]
    assert totals == pytest.approx(CHECKED[bound], abs=1e-6)


@pytest.mark.parametrize("bound", [*CHECKED, "2-2", "3"])
@pytest.mark.parametrize("scale", [1, 1e-60])  # The second underflows in plain sums.
def test_totals_counts_and_best_trees_equal_enumeration(bound, scale):
    rng = np.random.RandomState(len(bound))
    for count in range(1, 8):
        model = Parameters(*(rng.uniform(0.05, 1, shape) * scale for shape in SHAPES))
        tags, bias = rng.randint(TAGS, size=count).tolist(), rng.choice([0, 0.3])
        allowed = rng.random_sample((count, 2)) < (0.7 if scale != 1 else 2)
        allowed[rng.randint(count)] = True
        logs = [np.log(table) for table in model]
        scores = {
            tree: sum(logs[table][cell] for table, cell in events(tree, tags))
            - bias * sum(abs(w - h) - 1 for w, h in enumerate(tree, 1) if h)
            for tree in admitted(count, bound)
            if allowed[tree.index(0), 1] and all(allowed[h - 1, 0] for h in tree if h)
        }
        total, counts = np.logaddexp.reduce(list(scores.values())), list(map(np.zeros, SHAPES))
        for tree, score in scores.items():
            for table, cell in events(tree, tags):
                counts[table][cell] += math.exp(score - total)
        found = run(model, bound, tags, float(bias), allowed)
        assert found[0] == pytest.approx(total)
        assert all(np.allclose(a, b) for a, b in zip(found[1], counts, strict=True))
        assert scores[found[2]] == pytest.approx(max(scores.values()), rel=1e-12)


@pytest.mark.parametrize("bound", ["none", "1-2"])
def test_of_equal_trees_the_shortest_wins_whatever_the_rounding(bound):
    rng, ties = np.random.RandomState(3), 0
    for _ in range(20):
        model = Parameters(*(rng.uniform(0.05, 1, shape) for shape in SHAPES))
        tags = rng.randint(2, size=6).tolist()
        scores = {
            tree: sum(math.log(model[table][cell]) for table, cell in events(tree, tags))
            for tree in admitted(6, bound)
        }
        best = max(scores.values())
        lengths = {
            tree: sum(abs(w - h) for w, h in enumerate(tree, 1) if h)
            for tree, score in scores.items()
            if score > best - 1e-9
        }
        ties += len(set(lengths.values())) > 1
        found = run(model, bound, tags)[2]
        assert lengths[found] == min(lengths.values())
        assert run(Parameters(*(table * (1 + 1e-13) for table in model)), bound, tags)[2] == found
    assert ties >= 5


def test_a_long_sentence_does_not_underflow():
    model = Parameters(*(np.full(shape, 0.01) for shape in SHAPES))
    total, counts, heads = run(model, "1-3", [0, 1, 2] * 40)
    assert -3000 < total < -1000 and embedding_depth(heads, 3) == 1
    assert (counts.root.sum(), counts.attach.sum()) == pytest.approx((1, 119))


@pytest.mark.parametrize(
    ("rule", "tags", "may_head", "may_be_root"),
    [
        ("verb-or-noun", "DET NOUN VERB ADV PROPN", "01111", "01100"),
        ("verb-otherwise-noun", "DET NOUN VERB ADV", "0111", "0010"),
        ("verb-otherwise-noun", "PRON CONJ CCONJ ADJ", "1001", "1000"),
        ("verb-or-noun", "ADP ADJ", "01", "11"),
        ("none", "AUX PART SCONJ", "111", "111"),
    ],
)
def test_function_words_and_roots(rule, tags, may_head, may_be_root):
    names = tags.split()
    found = Constraints(root=rule).permissions(
        np.arange(len(names)), names, np.array([0, len(names)])
    )
    assert ["".join(map(str, column)) for column in found.T.astype(int)] == [may_head, may_be_root]
