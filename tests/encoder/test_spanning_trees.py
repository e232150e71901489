from functools import cache
from itertools import product

import numpy as np
import pytest

from parser_core.encoder.spanning_trees import best_tree, marginals
from parser_core.treebank.sentence import NO_HEAD, find_cycle


@cache
def all_trees(count):
    heads = product(range(count + 1), repeat=count)
    return np.array([h for h in heads if h.count(0) == 1 and not find_cycle(h)])


def random_scores(random, count):
    scores = random.normal(size=(count, count + 1)) * random.choice([0.5, 2])
    scores[np.arange(count), np.arange(1, count + 1)] = -1e4
    return scores - np.log(np.exp(scores).sum(1, keepdims=True))


@pytest.mark.parametrize("count", [1, 2, 3, 4, 5])
def test_trees_and_marginals_equal_brute_force(count):
    random, trees = np.random.default_rng(count), all_trees(count)
    for _ in range(60):
        scores = random_scores(random, count)
        totals = scores[np.arange(count), trees].sum(1)
        assert best_tree(scores) == trees[totals.argmax()].tolist()
        chances = np.exp(totals) / np.exp(totals).sum()
        expected = [[chances[arcs == head].sum() for head in range(count + 1)] for arcs in trees.T]
        assert marginals(scores) == pytest.approx(np.array(expected), abs=1e-4)
        kept = np.where(random.random(count) < 0.5, random.choice(trees), NO_HEAD)
        totals[~((trees == kept) | (kept == NO_HEAD)).all(1)] = -np.inf
        assert best_tree(scores, kept.tolist()) == trees[totals.argmax()].tolist()


def test_two_roots_that_the_user_made_stay_and_no_third_is_added():
    heads = best_tree(random_scores(np.random.default_rng(0), 6), [0, -1, -1, 0, -1, -1])
    assert [word for word, head in enumerate(heads) if head == 0] == [0, 3]


def test_a_long_sentence_gets_one_tree():
    heads = best_tree(random_scores(np.random.default_rng(0), 700))
    assert heads.count(0) == 1 and not find_cycle(heads)
