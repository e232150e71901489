import random
from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from parser_core import InputError
from parser_core.parsers import beam, look_ahead, states
from parser_core.parsers.features.context import new_context
from parser_core.parsers.features.perceptron import RESOLUTION, new_perceptron
from parser_core.parsers.features.word_table import Text
from parser_core.parsers.model import PARSERS, first_tags, load_model
from parser_core.parsers.parsing import NO_PATH, Search
from parser_core.parsers.recording import record
from parser_core.parsers.training import updating
from parser_core.parsers.training.epochs import Settings, train
from parser_core.support.threads import Task
from parser_core.transitions import system
from parser_core.treebank.sentence import Sentence, Token, find_cycle
from tests.parsers.toy import examples_of, random_model, random_sentence, toy_model, toy_text
from tests.support import crosses, projective_trees, random_tree

ONLY = np.zeros(1, np.int64)
UNTOUCHED = -77
EVERYTHING = Search(beam=800, prediction_size=99, uses_first=False)


def searched(model, sentence):
    """Returns the context of a sentence after it has been parsed."""
    text, count = Text.of_sentences([sentence]), len(sentence.words)
    table, heads = text.table(ONLY), np.empty(count, np.int32)
    context = new_context(table, first_tags(text, model.classifiers))
    context.chart.fill(UNTOUCHED)
    beam.parse_all(model.scorer, Search().new_beam(count), context, table.places, NO_PATH, heads)
    return context


def costs_of_all_trees(model, sentence):
    """Each tree's derivation is weighed by itself, step by step, with no beam and no merging."""
    count, context = len(sentence.words), searched(model, sentence)
    trail, costs = np.empty((3 * count + 2, states.WIDTH), np.int32), {}
    for tree in projective_trees(count):
        path = np.ascontiguousarray(model.system.run(tree).log[:, [system.ACTION, system.WORD]])
        updating.follow(model.scorer, new_perceptron(0), context, path, 0, 0, trail)
        costs[tree] = trail[len(path), states.FORWARD] / RESOLUTION
    return costs


def best_of(recording):
    return recording.beam(len(recording))[0]


def test_figure_2():
    tokens = (Token(str(n), form) for n, form in enumerate(["I", "saw", "a", "girl"], 1))
    found = record(load_model("en-top-down"), Sentence(tuple(tokens)))
    chain = found.derivation(best_of(found))
    assert found.sentence.heads == (2, 0, 4, 2)
    assert " ".join(found.hypothesis(state).action for state in chain) == (
        "PRED-RIGHT PRED-LEFT SCAN COMPLETE SCAN PRED-RIGHT PRED-LEFT SCAN COMPLETE SCAN "
        "COMPLETE COMPLETE"
    )
    triples = found.states[[0, *chain]][:, [states.FRONT, states.HEAD, states.LIMIT]].tolist()
    assert " ".join("".join(map(str, triple)) for triple in triples) == (
        "105 125 112 212 225 325 345 334 434 445 545 525 505"
    )
    steps = [0, *chain]
    pointers = [[steps.index(p) for p in found.predictors(s) if p in steps] for s in steps]
    assert pointers == [[], [0], [1], [1], [0], [0], [5], [6], [6], [5], [5], [0], []]


@pytest.mark.parametrize(("parser", "merges"), list(product(PARSERS, (True, False))))
def test_without_limits_the_search_equals_enumeration(parser, merges):
    rng, merged, shared = random.Random(1), 0, 0
    for seed, count in enumerate([1, 2, 3, 4, 4, 5, 5, 5, 6, 6, 6]):
        model, sentence = random_model(parser, seed), random_sentence(rng, [-1] * count)
        costs = costs_of_all_trees(model, sentence)
        found = record(model, sentence, replace(EVERYTHING, merges=merges))
        best = best_of(found)
        assert found.hypothesis(best).forward == costs[found.sentence.heads] == min(costs.values())
        assert found.trace(best).heads == found.sentence.heads
        for state in found.beam(len(found)):
            assert found.hypothesis(state).forward == costs[found.trace(state).heads]
        if not merges:
            assert len(found.beam(len(found))) == len(costs)
        merged += found.states[:, states.MERGED].sum()
        shared += sum(len(found.predictors(s)) > 1 for s in range(len(found.states)))
    assert (merged > 0, shared > 0) == (merges, merges)


@pytest.mark.parametrize("parser", PARSERS)
def test_any_beam_gives_a_tree_with_one_root(parser):
    rng = random.Random(2)
    for seed, count in enumerate([*(rng.randint(1, 30) for _ in range(40)), 300]):
        search = Search(rng.choice([1, 2, 8]), rng.choice([1, 5]), rng.random() < 0.5)
        found = record(random_model(parser, seed % 3), random_sentence(rng, [-1] * count), search)
        heads = found.sentence.heads
        assert (
            heads.count(0) == 1 and min(heads) == 0 and not find_cycle(heads) and not crosses(heads)
        )
        assert all(0 < len(found.beam(step)) <= search.beam for step in range(len(found) + 1))
    with pytest.raises(InputError, match="301 words"):
        record(toy_model(parser), random_sentence(rng, [-1] * 301))


def test_first_and_the_prediction_size_limit_predictions():
    rng, model = random.Random(3), random_model("top-down", 0)
    found = record(model, random_sentence(rng, [-1] * 12), Search(64, 2))
    predicted = {}
    for state in range(1, len(found.states)):
        if found.hypothesis(state).action.startswith("PRED"):
            for source in found.sources(state):
                predicted.setdefault(source, set()).add(found.hypothesis(state).word)
    assert max(map(len, predicted.values())) == 2
    assert any(found.hypothesis(source).ruled_out for source in predicted)
    assert not any(words & set(found.hypothesis(s).ruled_out) for s, words in predicted.items())
    classes = model.classifiers["upos"].classes
    firsts = {
        t: {classes[n] for n in np.flatnonzero(model.first[classes.index(t), :-1])} for t in classes
    }
    assert (firsts["VERB"], firsts["NOUN"], firsts["ADJ"]) == ({"DET"}, {"DET", "ADP"}, {"ADJ"})


@pytest.mark.parametrize("parser", PARSERS)
def test_the_gold_tree_is_followed_until_it_falls_off(parser):
    rng, causes = random.Random(4), set()
    for seed in range(60):
        tree = rng.choice(projective_trees(6))
        search = Search(
            rng.choice([2, 8, 200]), rng.choice([2, 9]), seed % 4 == 0, merges=seed % 2 == 0
        )
        model, sentence = random_model(parser, seed % 3), random_sentence(rng, tree)
        found, gold = record(model, sentence, search), model.system.run(tree)
        blind = Sentence(tuple(replace(t, head="_", deprel="_") for t in sentence.tokens))
        assert record(model, blind, search).sentence == found.sentence
        causes.add(str(found.gold_verdict()).rpartition(": ")[2])
        for step in range(1, 0 if search.merges else len(found) + 1):
            wanted = gold.log[:step, [system.ACTION, system.WORD]].tolist()
            paths = [
                found.trace(s).log[:, [system.ACTION, system.WORD]].tolist()
                for s in found.beam(step)
            ]
            assert (wanted in paths) == (step < (found.fall or 99))
    assert "it costs too much." in causes
    if parser == "top-down":
        assert {"FIRST rules it out.", "it is beyond the prediction size."} <= causes


@pytest.mark.parametrize("parser", PARSERS)
def test_kept_arcs_stay(parser):
    rng = random.Random(5)
    for seed in range(60):
        is_projective = seed % 2
        tree = rng.choice(projective_trees(5)) if is_projective else random_tree(rng, 9)
        kept = [head if rng.random() < 0.5 else -1 for head in tree]
        model, sentence = random_model(parser, seed % 3), random_sentence(rng, kept)
        heads = record(model, sentence, keeps_arcs=True).sentence.heads
        assert all(old in (-1, new) for old, new in zip(kept, heads, strict=True))
        assert heads.count(0) == 1 and min(heads) == 0 and not find_cycle(heads)
        if is_projective and parser == "shift-reduce":
            costs = costs_of_all_trees(model, sentence)
            fitting = [
                c
                for t, c in costs.items()
                if all(a in (-1, b) for a, b in zip(kept, t, strict=True))
            ]
            assert costs[record(model, sentence, EVERYTHING, True).sentence.heads] == min(fitting)


def test_a_model_without_look_ahead_never_runs_it():
    model = train(examples_of(toy_text(20)), Settings("top-down", 1, looks_ahead=False), Task())
    sentence = random_sentence(random.Random(6), [-1] * 6)
    assert not model.lookahead.any()
    assert (searched(model, sentence).chart == UNTOUCHED).all()
    assert (searched(toy_model("top-down"), sentence).chart != UNTOUCHED).any()
    costs = costs_of_all_trees(model, sentence)
    assert costs[record(model, sentence, EVERYTHING).sentence.heads] == min(costs.values())


def test_an_arc_reads_one_word_of_each_class_between_its_ends():
    sentence = random_sentence(random.Random(7), [-1] * 200)
    middles = searched(toy_model("top-down"), sentence).middles
    classes = middles[:, -1].tolist()
    for start in range(1, 201):
        firsts = sorted({classes.index(own, start) for own in classes[start:201]})
        assert middles[start, : len(firsts) + 1].tolist() == [*firsts, 201]


def test_the_look_ahead_finds_the_best_tree_with_each_arc_and_edge():
    count, best = 6, {}
    chart = searched(random_model("top-down", 7), random_sentence(random.Random(6), [-1] * 6)).chart
    for tree in projective_trees(count):
        numbered = list(enumerate(tree, 1))
        cost = sum(int(chart[look_ahead.COST, head, word]) for word, head in numbered)
        for word, head in numbered:
            below = {word}
            for _ in tree:
                below |= {w for w, h in numbered if h in below}
            for layer, other in enumerate((head, min(below), max(below))):
                best[layer, word, other] = min(cost, best.get((layer, word, other), cost))
    for (layer, word, other), cost in best.items():
        others = (c for item, c in best.items() if item[:2] == (layer, word) and item[2] != other)
        rival = min(others, default=10**9)
        is_best, margin = cost <= rival, abs(cost - rival)
        size = next((n for n in range(1, 10) if margin <= 8 * RESOLUTION * n * n), 10)
        assert chart[layer, word, other] == (-size if is_best else size)
