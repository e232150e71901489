import json
from itertools import pairwise

import numpy as np
import pytest
from scipy.optimize import check_grad

from parser_core import InputError, open_treebank
from parser_core.induction.chart import Parameters
from parser_core.induction.constraints import Bound, Constraints
from parser_core.induction.em import iterations, training_corpus
from parser_core.induction.experiments import score
from parser_core.induction.features import Features
from parser_core.induction.model import load_model, save_model
from parser_core.parsers.training.examples import Examples
from parser_core.support.model_file import write_model
from parser_core.support.threads import Task
from parser_core.treebank.sentence import find_cycle
from resources import SAMPLE_TREEBANK
from tests.parsers.toy import examples_of, toy_text
from tests.parsers.unparsed import blanked
from tests.support import conllu, crosses, treebank_of


def learned(examples, constraints, count, threads=None):
    corpus = training_corpus(examples.text, examples.text.parsable(), 15)
    return list(iterations(corpus, constraints, count, Task(), threads))


@pytest.mark.parametrize(
    "constraints",
    [
        Constraints(),
        Constraints(None, 0.2, "none"),
        Constraints(Bound(2), 0.1, "verb-otherwise-noun"),
    ],
)
def test_the_objective_never_falls(constraints):
    found = learned(
        examples_of(SAMPLE_TREEBANK.read_bytes() + toy_text(50).encode()), constraints, 30
    )
    assert all(b.objective >= a.objective - 1e-9 for a, b in pairwise(found))
    assert found[-1].objective > found[0].objective + 100


def test_the_m_step_s_gradient():
    features, rng = Features(3), np.random.RandomState(0)
    weights = rng.normal(size=features.size)
    counts = Parameters(*(rng.uniform(0, 9, t.shape) for t in features.probabilities(weights)))
    loss, slope = (lambda w, part=part: features.loss(w, counts)[part] for part in range(2))
    assert check_grad(loss, slope, weights) < 1e-3


def test_neither_gold_heads_nor_threads_change_the_model():
    text = toy_text(600)
    one = learned(examples_of(text), Constraints(), 5, 1)[-1].model
    other = learned(examples_of(blanked(text)), Constraints(), 5, 2)[-1].model
    assert all(map(np.array_equal, one.parameters, other.parameters))


def test_the_commands(kozue, tmp_path):
    file, model = tmp_path / "toy", tmp_path / "model"
    file.write_text(toy_text(200))
    status, out, _ = kozue(
        "train", "dmv", file, "-o", model, "--iterations", 20, "--dev", file, "--json"
    )
    assert status == 0 and json.loads(out)["uas"] > 60
    assert (
        kozue("eval", file, "--model", model, "--max-length", 15, "--no-punct", "--json")[1] == out
    )
    for source in ([SAMPLE_TREEBANK], ["--text", "“She saw a girl, too.”\n?!\n… no"]):
        status, out, _ = kozue("parse", *source, "--model", model)
        for sentence in treebank_of(out):
            heads = sentence.heads
            assert (status, heads.count(0), min(heads)) == (0, 1, 0)
            assert not find_cycle(heads) and not crosses(heads)
            assert all(word.upos != "_" for word in sentence.words)
    for flags in (["--depth", "0"], ["--depth", "1-99"], ["--length-bias", "nan"], ["--epochs", 2]):
        assert kozue("train", "dmv", file, "-o", model, *flags)[0] == 2
    file.write_text(conllu([0, 1]).replace("X", "_"))
    assert "no sentence with UPOS" in kozue("train", "dmv", file, "-o", model)[2]


def test_root_nouns_are_kept_in_the_model_and_steer_its_parses(kozue, tmp_path):
    file, model = tmp_path / "toy", tmp_path / "model.npz"
    file.write_text(toy_text(20))
    (tmp_path / "names").write_text(conllu([0, 1]).replace("X", "PROPN", 1).replace("X", "NOUN"))

    def trained(*flags):
        assert kozue("train", "dmv", file, "-o", model, "--iterations", 1, *flags)[0] == 0
        heads = treebank_of(kozue("parse", tmp_path / "names", "--model", model)[1])[0].heads
        return json.loads(np.load(model)["header"].tobytes())["format"], list(heads)

    assert trained("--root-nouns", "PROPN, PRON") == (2, [0, 1])
    assert load_model(str(model)).constraints.root_nouns == ("PRON", "PROPN")
    assert trained() == (1, [2, 0])
    default = model.read_bytes()
    assert trained("--root-nouns", "PRON,NOUN") == (1, [2, 0]) and model.read_bytes() == default


@pytest.mark.parametrize("nouns", ["", "NOUN,", "noun", "NOUN PRON", "NOUN,DET"])
def test_bad_root_nouns_are_refused(kozue, tmp_path, nouns):
    model = tmp_path / "model"
    status, _, error = kozue("train", "dmv", SAMPLE_TREEBANK, "-o", model, "--root-nouns", nouns)
    assert status == 2 and "The root nouns are one or more of ADJ" in error and not model.exists()


def test_a_damaged_model_is_refused(tmp_path):
    path = tmp_path / "model.npz"
    save_model(learned(examples_of(toy_text(5)), Constraints(), 1)[-1].model, path)
    arrays = dict(np.load(path))
    header = json.loads(arrays.pop("header").tobytes())
    assert load_model(str(path)).constraints == Constraints()
    for new_header, new_arrays in (
        ({"tags": ["A"]}, {}),
        ({"depth": "99"}, {}),
        ({"format": 2}, {}),
        ({"format": 2, "root_nouns": "DET"}, {}),
        ({"format": 2, "root_nouns": 7}, {}),
        ({"length_bias": "much"}, {}),
        ({}, {"root": arrays["root"] * np.nan}),
    ):
        write_model(path, header | new_header, arrays | new_arrays)
        with pytest.raises(InputError, match="damaged"):
            load_model(str(path))
    write_model(path, header | {"format": 3}, arrays)
    with pytest.raises(InputError, match="later Kozue"):
        load_model(str(path))


def test_the_bound_helps_indonesian_as_in_the_paper(data):
    train, dev = (
        Examples.of([open_treebank(data / "ud-1.2" / f"id-ud-{part}.conllu")], Task())
        for part in ("train", "dev")
    )
    func, dep = (
        score(learned(train, Constraints(bound), 50)[-1].model, dev, 15, Task()).uas
        for bound in (None, Bound(1, 3))
    )
    assert dep > func + 5
