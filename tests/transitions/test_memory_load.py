import csv
import json
import random
from collections import Counter

import pytest

from parser_core import embedding_depth, trace
from parser_core.support.threads import Task
from parser_core.transitions.catalogue import SYSTEMS
from parser_core.transitions.memory_load import measure_load
from parser_core.transitions.shuffling import shuffled
from tests.support import conllu, crosses, projective_trees, random_tree, treebank_of
from tests.transitions.test_oracles import EWT_DEV


def test_shuffling_keeps_the_tree_and_makes_it_projective():
    rng = random.Random(9)
    for number in range(300):
        heads = random_tree(rng, rng.randint(1, 15))
        heads[0] *= number % 5 > 0  # Sometimes a second root.
        sentence, order = shuffled(treebank_of(conllu(heads))[0], number, 3)
        assert sentence.forms == tuple(f"w{old}" for old in order)
        assert sorted(order) == list(range(1, len(heads) + 1))
        assert [order[head - 1] if head else 0 for head in sentence.heads] == [
            heads[o - 1] for o in order
        ]
        assert not crosses(sentence.heads)


@pytest.mark.parametrize(
    ("heads", "orders"), [([2, 0, 4, 2], 12), ([0, 1, 1, 1], 24), ([0, 1, 2, 3], 8)]
)
@pytest.mark.parametrize("varies", ["number", "seed"])
def test_shuffling_is_uniform(heads, orders, varies):
    sentence, each = treebank_of(conllu(heads))[0], 200
    arguments = ((n, 1) if varies == "number" else (1, n) for n in range(each * orders))
    counts = Counter(tuple(shuffled(sentence, *pair)[1]) for pair in arguments)
    assert len(counts) == orders
    # χ² at p = 0.001 is 24.3, 31.3 and 49.7 for these degrees of freedom.
    assert (
        sum((count - each) ** 2 / each for count in counts.values())
        < {8: 24.3, 12: 31.3, 24: 49.7}[orders]
    )


@pytest.mark.parametrize("seed", [None, 5])
def test_the_counts_are_those_of_each_sentence_alone_on_any_number_of_threads(seed):
    trees = [*projective_trees(7), *projective_trees(7), *projective_trees(5, False)]
    treebank = treebank_of("".join(map(conllu, [[3, 0, 2, 1], [0, "_"], [2, 1], *trees])))
    one, two = (measure_load(treebank, Task(), seed, list(SYSTEMS), threads=n) for n in (1, 2))
    assert (len(one.used), one.skipped) == (len(trees), 3)
    if seed is not None:
        trees = [shuffled(treebank[number], number, seed)[0].heads for number in one.used]
    for name, tally in one.by_system.items():
        each = {heads: [step.depth for step in trace(heads, name).steps] for heads in {*trees}}
        depths = [each[heads] for heads in trees]
        counts = Counter(depth for found in depths for depth in found)
        assert (
            tally.counts.tolist()
            == two.by_system[name].counts.tolist()
            == [counts[d + 1] for d in range(len(counts))]
        )
        assert tally.places_at(3).tolist() == [n for n, found in enumerate(depths) if 3 in found]
    for limit, tally in one.by_span_limit.items():
        assert tally.deepest[::9].tolist() == [
            embedding_depth(heads, limit) for heads in trees[::9]
        ]


def test_the_command_on_ewt_dev(kozue, data):
    path = data / "ud" / "en_ewt-ud-dev.conllu"
    found = json.loads(kozue("depth", path, "--json")[1])
    assert (found["file"], found["used"], found["skipped"], found["counts"]) == (
        str(path),
        1970,
        31,
        EWT_DEV,
    )
    runs = [
        kozue("depth", path, "--json", "--random", "--seed", s, "--threads", t)[1]
        for s, t in ((1, 1), (1, 2), (2, 2))
    ]
    assert runs[0] == runs[1] != runs[2]


def test_csv_and_a_bad_file_among_good_ones(kozue, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "=SUM(A1)").write_text(conllu([2, 0, 4, 2]))
    (tmp_path / "empty").write_text("")
    status, output, errors = kozue("depth", "missing", "empty", "=SUM(A1)", "--csv")
    assert (status, "missing" in errors) == (1, True)
    assert list(csv.reader(output.splitlines()))[1] == [
        "'=SUM(A1)",
        "real",
        "1",
        "0",
        "left-corner",
        "1",
        "8",
        "88.889",
    ]
