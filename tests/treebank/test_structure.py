import random
from itertools import product

import pytest

from parser_core import InputError, embedding_depth, lift, trace
from parser_core.treebank.sentence import find_cycle
from parser_core.treebank.structure import Shape, crossing_arcs, shape_of
from tests.support import crosses, projective_trees, random_tree


def ancestors(heads, word):
    while word:
        word = heads[word - 1]
        yield word


def test_every_list_of_heads_gets_its_shape():
    for heads in (h for n in range(1, 6) for h in product(range(-1, n + 1), repeat=n)):
        if find_cycle(heads):
            expected = Shape.BROKEN
        elif -1 in heads:
            expected = Shape.UNFINISHED
        else:
            expected = Shape.NON_PROJECTIVE if crosses(heads) else Shape.PROJECTIVE
        assert shape_of(heads) is expected, heads


def test_lifting_moves_a_word_to_an_ancestor_and_only_as_far_as_needed():
    rng = random.Random(1)
    for _ in range(500):
        heads = random_tree(rng, rng.randint(2, 12))
        lifted = lift(heads)
        assert not crosses(lifted)
        assert lifted.count(0) == 1
        assert bool(crossing_arcs(heads)) == crosses(heads) == (list(lifted) != heads)
        for word, head in enumerate(lifted, 1):
            chain = list(ancestors(heads, word))
            for lower in chain[: chain.index(head)]:
                other = (*lifted[: word - 1], lower, *lifted[word:])
                assert crosses(other) or find_cycle(other)


@pytest.mark.parametrize(
    ("count", "admitted"),
    [
        (4, [30, 25, 30, 30, 30, 30]),
        (5, [143, 90, 126, 143, 143, 143]),
        (6, [728, 325, 534, 656, 728, 715]),
        (7, [3876, 1175, 2268, 3019, 3535, 3648]),
    ],
)
def test_trees_within_each_depth_bound(count, admitted):
    trees = projective_trees(count)
    bounds = [(99, 1), (1, 1), (1, 2), (1, 3), (1, 4), (2, 1)]
    found = [sum(embedding_depth(t, limit) <= depth for t in trees) for depth, limit in bounds]
    assert found == admitted


def test_embedding_depth_is_the_left_corner_stack_after_a_reduce_action():
    trees = projective_trees(8) + [t for n in range(1, 8) for t in projective_trees(n, False)]
    for heads in trees:
        assert embedding_depth(heads) == max(step.depth for step in trace(heads).steps[1::2]), heads


@pytest.mark.parametrize(
    "heads", [[], [1], [2, 1], [5], [0, -1], [0, -7], [3, 0, 2, 1], [0] * 2001]
)
def test_a_kernel_never_sees_what_is_not_a_projective_tree(heads):
    with pytest.raises(InputError):
        trace(heads)
