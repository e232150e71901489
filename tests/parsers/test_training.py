import json
import random
import zipfile

import numpy as np
import pytest

from parser_core import InputError
from parser_core.parsers.features.perceptron import RESOLUTION, new_perceptron, update
from parser_core.parsers.model import BUNDLED, PARSERS, load_model, save_model
from parser_core.parsers.parsing import Search, parse
from parser_core.parsers.recording import record
from parser_core.parsers.training.epochs import Settings, epochs, train
from parser_core.parsers.training.evaluation import better_of, by_arc_length, mark, report, scorable
from parser_core.support.model_file import write_model
from parser_core.support.threads import Cancelled, Task
from parser_core.treebank.sentence import Sentence, Token
from resources import MODELS
from tests.parsers.toy import examples_of, random_model, toy_model, toy_text
from tests.support import conllu, treebank_of

DEV = toy_text(40, seed=1)


def marking_of(model, text=DEV):
    examples = examples_of(text)
    return mark(examples, parse(model, examples.text, Search(), Task()), scorable(examples))


@pytest.mark.parametrize("parser", PARSERS)
@pytest.mark.parametrize("is_max_violation", [False, True])
def test_a_parser_learns(parser, is_max_violation):
    settings = Settings(parser, epochs=4, is_max_violation=is_max_violation)
    found = list(epochs(examples_of(toy_text(80)), settings, Task()))
    assert found[0].exact < found[-1].exact
    assert marking_of(found[-1].model()).scores() == (100, 100, 100, 100)


def test_the_command_trains_without_look_ahead(kozue, tmp_path):
    data, path = tmp_path / "train.conllu", tmp_path / "model.npz"
    data.write_text(toy_text(80))
    assert kozue("train", "top-down", data, "-o", path, "--epochs", 4, "--no-look-ahead")[0] == 0
    model = load_model(str(path))
    assert not model.looks_ahead and load_model("en-top-down").looks_ahead
    assert marking_of(model).scores() == (100, 100, 100, 100)
    for kind in ("shift-reduce", "ngram", "dmv"):
        status, _, errors = kozue("train", kind, data, "-o", path, "--no-look-ahead")
        assert status == 2 and f"--no-look-ahead is not for {kind}" in errors


def test_weights_are_averaged_over_time():
    rng, perceptron, seen = random.Random(0), new_perceptron(4), []
    seen.append(perceptron.weights.copy())
    for _ in range(50):
        place = np.array([rng.randrange(4)], np.uint64)
        update(perceptron, place, 1, 0, rng.choice([-1, 1]))
        perceptron.clock[0] += 1
        seen.append(perceptron.weights.copy())
    assert perceptron.averaged().tolist() == np.rint(RESOLUTION * np.mean(seen, axis=0)).tolist()


def test_bare_words_get_every_column():
    for gold in treebank_of(DEV):
        bare = Sentence(tuple(Token(token.id, token.form) for token in gold.tokens))
        assert record(toy_model("shift-reduce"), bare).sentence == gold


@pytest.mark.parametrize("parser", PARSERS)
def test_the_seed_alone_decides_the_model(parser, tmp_path):
    files = []
    for seed, threads in ((1, 1), (1, 2), (2, 2)):
        model = train(examples_of(toy_text(30)), Settings(parser, 2, seed=seed), Task(), threads)
        save_model(model, tmp_path / "model")
        files.append(((tmp_path / "model").read_bytes(), model.weights.tobytes()))
    assert files[0] == files[1] and files[1][1] != files[2][1]
    loaded = load_model(str(tmp_path / "model"))
    assert all(np.array_equal(*pair) for pair in zip(loaded.scorer, model.scorer, strict=True))


@pytest.mark.parametrize("parser", PARSERS)
def test_odd_trees_are_learned_from_or_passed_over(parser):
    trees = ([3, 4, 0, 3], [0, 0, 2], [0], [2, 1], ["_", 0], [0, *range(1, 301)])
    examples = examples_of("".join(map(conllu, trees)))
    assert examples.trees().tolist() == [0, 1, 2]
    model = train(examples, Settings(parser, 2), Task())
    assert record(model, treebank_of(DEV)[0]).sentence.heads.count(0) == 1
    train(examples_of(conllu([0])), Settings(parser, 1), Task())
    with pytest.raises(InputError, match="no sentence"):
        train(examples_of(conllu(["_"])), Settings(parser), Task())


def test_training_can_be_cancelled():
    task = Task(lambda done: task.cancel() if done > 0.3 else None)
    with pytest.raises(Cancelled):
        train(examples_of(toy_text(20)), Settings("shift-reduce", 1000), task)
    assert task.progress < 0.31


def test_reports():
    one, other = (marking_of(random_model(parser, 0)) for parser in PARSERS)
    assert better_of([one, other]).errors.tolist() == np.minimum(one.errors, other.errors).tolist()
    assert by_arc_length(one)[0] == pytest.approx(one.scores().root)
    examples = examples_of(DEV)
    found = report(toy_model("top-down"), examples, scorable(examples), Task())
    assert set(by_arc_length(found.marking).values()) == {100}
    assert set(found.milliseconds) == {-(-length // 5) * 5 for length in examples.text.lengths}


def test_a_damaged_or_foreign_model_is_refused(tmp_path):
    path = tmp_path / "model.npz"
    save_model(toy_model("top-down"), path)
    whole, arrays = path.read_bytes(), dict(np.load(path))
    header = json.loads(arrays.pop("header").tobytes())
    lemma = {"templates": [], "classes": ["what"]}
    changes = [
        ({"parser": "other"}, {}),
        ({"root_label": "a\tb"}, {}),
        ({"templates": [["nowhere.form"], [], []]}, {}),
        ({"templates": [["s0.form"] * 999, [], []]}, {}),
        ({"templates": [[]]}, {}),
        ({"sizes": header["sizes"] | {"parser": 8}}, {}),
        ({"classifiers": header["classifiers"] | {"lemma": lemma}}, {}),
        ({}, {"first": np.ones((2, 2), bool)}),
        ({}, {"parser_values": arrays["parser_values"][:, 1:]}),
    ]
    for new_header, new_arrays in changes:
        write_model(path, header | new_header, arrays | new_arrays)
        with pytest.raises(InputError, match="damaged"):
            load_model(str(path))
    for content in (b"", whole[: len(whole) // 2], (MODELS / "ja-ngram.npz").read_bytes()):
        path.write_bytes(content)
        with pytest.raises(InputError, match="not a parser's model"):
            load_model(str(path))
    write_model(path, header | {"format": 2}, arrays)
    with pytest.raises(InputError, match="later Kozue"):
        load_model(str(path))


@pytest.mark.parametrize("name", BUNDLED)
def test_bundled_models_are_small_and_credited(name):
    assert (MODELS / f"{name}.npz").stat().st_size <= 8_000_000
    assert zipfile.is_zipfile(MODELS / f"{name}.npz")
    assert "CC BY-SA 4.0" in load_model(name).card["credit"]
    assert name in (MODELS / "README.md").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("language", "file", "peer"), [("en", "en_ewt-ud", 85.4), ("ja", "ja_gsd-r2.9", 92.7)]
)
def test_bundled_models_reach_their_targets(data, language, file, peer):
    text = (data / "ud" / f"{file}-dev.conllu").read_bytes()
    top_down, shift_reduce = (
        marking_of(load_model(f"{language}-{p}"), text).scores() for p in PARSERS
    )
    assert shift_reduce.las >= peer
    assert top_down.uas >= shift_reduce.uas - 0.5
