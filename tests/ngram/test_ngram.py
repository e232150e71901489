import json
import random
from itertools import pairwise

import numpy as np
import pytest

import resources
from parser_core import InputError, open_treebank
from parser_core.ngram.corpus import corpus_of, examples_of
from parser_core.ngram.model import BUNDLED, Settings, load_model, save_model, train
from parser_core.ngram.scoring import evaluate, parse_corpus, score_trees
from parser_core.ngram.segmentation import Segmentation
from parser_core.support.threads import Task
from parser_core.treebank.bracketing import gold_phrases
from parser_core.treebank.phrases import cross
from tests.ngram.plain import PlainModel, sentences_of
from tests.support import conllu, treebank_of

CHECKED = {"ja_gsd-r2.9": (80.9, 19.1, 61.0, 39.0), "en_ewt-ud": (87.7, 12.3, 74.3, 25.7)}


def random_brackets(rng, widths, count):
    def tree(size):
        if size == 1:
            return rng.choice(["(N a)", "(N b)", "(V c)", "(P +)", "(P @)", "(PU .)"])
        cuts = sorted(rng.sample(range(1, size), min(size, rng.choice(widths)) - 1))
        return f"(X {' '.join(tree(b - a) for a, b in pairwise([0, *cuts, size]))})"

    return treebank_of("".join(tree(rng.randint(2, 11)) + "\n" for _ in range(count)))


def model_of(treebank, settings):
    return train(corpus_of(*examples_of([treebank], Task())), settings, Task())


def test_dependencies_become_the_paper_s_brackets():
    sentence = treebank_of(conllu([3, 1, 0, 3], ["太郎", "の", "服", "は"]))[0]
    assert gold_phrases(sentence).bracketed() == "[[[太郎 の] 服] は]"


@pytest.mark.parametrize("order", range(2, 8))
@pytest.mark.parametrize("is_conditional", [False, True])
@pytest.mark.parametrize("widths", [[2], [2, 2, 3, 5]])
def test_scores_and_trees_equal_the_plain_equations(order, is_conditional, widths):
    rng = random.Random(order)
    training, test = random_brackets(rng, widths, 60), random_brackets(rng, widths, 15)
    settings = Settings(
        "paper", order, rng.choice(["tags", "adpositions", "symbols"]), is_conditional
    )
    model, examples = model_of(training, settings), examples_of([test], Task())[0]
    plain = PlainModel(
        sentences_of(examples_of([training], Task())[0], settings.layer), order, is_conditional
    )
    corpus, spans = corpus_of(examples, "own"), set()
    for sentence, offset, (terminals, _) in zip(
        test, corpus.offsets, sentences_of(examples, settings.layer), strict=False
    ):
        found = Segmentation(sentence, model)
        scores = {c.cuts: c.score for c in found.candidates(found.whole) if len(c.cuts) <= 2}
        assert scores == pytest.approx(plain.scores(terminals))
        assert found.splits() == plain.parse(terminals)
        spans |= {(offset + start, offset + end) for start, end in found.splits()}
    assert set(map(tuple, parse_corpus(model, corpus, Task()).tolist())) == spans


def binary_trees(start, end):
    if end - start == 1:
        return [[]]
    halves = ((binary_trees(start, cut), binary_trees(cut, end)) for cut in range(start + 1, end))
    return [
        [(start, end), *left, *right]
        for lefts, rights in halves
        for left in lefts
        for right in rights
    ]


def test_the_wide_setting_finds_the_best_of_all_trees_and_counts_truly():
    rng = random.Random(11)
    training = random_brackets(rng, [2, 3], 80)
    model = model_of(training, Settings())
    examples = examples_of([training], Task())[0]
    for symbols, _, _ in (example for example in examples[:40] if example[0].shape[1] <= 7):
        trees = binary_trees(0, symbols.shape[1])
        p = {span: model.counts.evidence(symbols, *span)[0] for tree in trees for span in tree}
        assert model.counts.chart(symbols)[0][0, -1] == pytest.approx(
            max(sum(map(p.get, t)) for t in trees)
        )
    # The first context is the length, with the first and the last tag.
    symbols, splits, _ = next(e for e in examples if any(b - a == 2 for a, b in e[1]))
    start = next(a for a, b in splits if b - a == 2)
    pair = symbols[0, start : start + 2].tolist()
    same = [
        (a, a + 2) in e[1]
        for e in examples
        for a in range(e[0].shape[1])
        if e[0][0, a : a + 2].tolist() == pair
    ]
    assert model.counts.evidence(symbols, start, start + 2)[1][0] == (sum(same), len(same))


@pytest.mark.parametrize("setting", ["wide", "paper"])
def test_a_forced_cut_holds_and_the_rest_is_parsed_around_it(setting):
    rng = random.Random(12)
    model = model_of(random_brackets(rng, [2, 3, 4], 60), Settings(setting))
    for sentence in (s for s in random_brackets(rng, [2], 40) if len(s.words) > 3):
        start = rng.randrange(len(sentence.words) - 2)
        splits = Segmentation(sentence, model).splits({(start, start + 3): (start + 2,)})
        assert splits[start, start + 3] == (start + 2,)
        assert not any(cross(one, other) for one in splits for other in splits)


def test_recall_and_crossing_equal_their_definitions():
    rng = random.Random(13)
    by_length = {}
    for sentence in random_brackets(rng, [2, 3], 120):
        by_length.setdefault(len(sentence.words), []).append(sentence)
    pairs = [pair for group in by_length.values() for pair in pairwise(group)]
    gold = [
        (span, found.phrases.splits()) for mine, found in pairs for span in mine.phrases.splits()
    ]
    hits, crossed = (
        sum(s in found for s, found in gold),
        sum(any(cross(s, t) for t in found) for s, found in gold),
    )
    words = sum(len(mine.words) for mine, _ in pairs)
    shares = [
        (hits + words) / (len(gold) + words),
        crossed / (len(gold) + words),
        hits / len(gold),
        crossed / len(gold),
    ]
    assert score_trees(pairs)[0] == pytest.approx([100 * share for share in shares])


@pytest.mark.parametrize("name", CHECKED)
def test_the_checked_figures_and_the_bundled_models(data, name):
    training, dev = (
        corpus_of(*examples_of([open_treebank(data / "ud" / f"{name}-{part}.conllu")], Task()))
        for part in ("train", "dev")
    )
    assert evaluate(train(training, Settings("paper"), Task()), dev, Task()) == pytest.approx(
        CHECKED[name], abs=0.06
    )
    assert (
        evaluate(load_model(f"{name[:2]}-ngram"), dev, Task()).recall_multiword
        >= CHECKED[name][2] + 8
    )


@pytest.mark.parametrize("name", BUNDLED.values())
def test_bundled_models_are_small_and_credit_their_data(name):
    assert (resources.MODELS / f"{name}.npz").stat().st_size <= 5_000_000
    assert "CC BY-SA 4.0" in load_model(name).credit


@pytest.mark.parametrize("setting", ["wide", "paper"])
def test_a_model_file_reads_back_and_a_damaged_one_is_refused(tmp_path, setting):
    rng, path = random.Random(14), tmp_path / "m.npz"
    treebank = random_brackets(rng, [2, 3], 30)
    save_model(model := model_of(treebank, Settings(setting)), path)
    one, other = (Segmentation(treebank[0], m) for m in (model, load_model(str(path))))
    assert (one.candidates(one.whole), one.was_trained_on) == (other.candidates(one.whole), True)
    content, arrays = path.read_bytes(), dict(np.load(path))
    for length in range(0, len(content), len(content) // 20):
        path.write_bytes(content[:length])
        with pytest.raises(InputError, match="damaged"):
            load_model(str(path))
    for name in arrays.keys() - {"trained_on"}:
        np.savez(path, **arrays | {name: arrays[name][..., :-1]})
        with pytest.raises(InputError, match="damaged"):
            load_model(str(path))


def test_the_commands(kozue, tmp_path):
    found = json.loads(kozue("segment", "太郎の服はきれいだ", "--json")[1])
    assert found["tree"][0][0] == [[[0, 1], 2], 3]
    scores = [candidate["score"] for candidate in found["candidates"]]
    assert (found["candidates"][0]["cuts"], scores) == ([5], sorted(scores, reverse=True))
    assert kozue("segment", "the/DET dog/NOUN barks/VERB")[1].startswith("[[the dog] barks]")
    assert kozue("segment", "the dog is asleep")[1].startswith("[[the dog] [is asleep]]")

    sample, model, brackets = resources.SAMPLE_TREEBANK, tmp_path / "m.npz", tmp_path / "a.ptb"
    trained = kozue("train", "ngram", sample, "-o", model, "-n", 3, "--dev", sample, "--json")[1]
    assert trained == kozue("eval", sample, "--model", model, "--json")[1]
    assert list(json.loads(trained)) == [
        "recall",
        "crossing",
        "recall_multiword",
        "crossing_multiword",
    ]
    assert kozue("convert", sample, brackets)[0] == 0
    assert json.loads(kozue("eval", sample, brackets, "--json")[1])["recall_multiword"] == 100
    assert kozue("eval", sample, "--model", sample)[0] == 1


def test_eval_on_dependencies(kozue, tmp_path):
    (tmp_path / "g").write_text(conllu([2, 0, 2], labels=["obl:a", "root", "obj"]) + conllu([0, 1]))
    (tmp_path / "p").write_text(conllu([2, 0, 2], labels=["obl", "root", "dep"]) + conllu([2, 0]))
    assert json.loads(kozue("eval", tmp_path / "g", tmp_path / "p", "--json")[1]) == {
        "uas": 60,
        "las": 40,
        "root": 50,
        "exact": 50,
    }
    (tmp_path / "p").write_text(conllu([0]) * 2)
    assert "line 3: The words differ" in kozue("eval", tmp_path / "g", tmp_path / "p")[2]
