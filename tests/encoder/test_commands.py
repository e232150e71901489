"""These use a small real encoder. The trees to learn from are model-labelled."""

import json
import random
import shutil
import subprocess
import sys
from dataclasses import replace

import pytest

from parser_core.encoder.fetching import local_folder
from parser_core.encoder.model import load_model, save_model
from parser_core.support.threads import Task
from parser_core.treebank.sentence import find_cycle
from tests.support import ROOT, conllu, crosses, treebank_of

NOUNS, VERBS = ["dog", "cat", "bird", "horse", "teacher"], ["chase", "follow", "watch", "help"]
CROSSING = [2, 0, 2, 2, 3]


def sentence(random):
    one, other, verb = *random.sample(NOUNS, 2), random.choice(VERBS)
    words = [
        (one + "s", one, "N", "Num=Pl", "subj"),
        (verb, verb, "V", "_", "Pred"),
        (other, other, "N", "Num=Sg", "comp:obj"),
        ("today", "today", "Adv", "_", "mod@time"),
        ("outside", "outside", "Adv", "_", "mod"),
    ]
    rows = enumerate(zip(words, CROSSING, strict=True), 1)
    lines = (f"{n}\t{w[0]}\t{w[1]}\t{w[2]}\t_\t{w[3]}\t{h}\t{w[4]}\t_\t_\n" for n, (w, h) in rows)
    return "".join(lines) + "\n"


def sentences(seed, count):
    rng = random.Random(seed)
    return "".join(sentence(rng) for _ in range(count))


@pytest.fixture(scope="module")
def model(small_encoder, tmp_path_factory):
    from parser_core.encoder.training import Settings, train
    from parser_core.parsers.training.examples import Examples

    examples = Examples.of([treebank_of(sentences(0, 30))], Task())
    path = tmp_path_factory.mktemp("encoder") / "model.npz"
    save_model(train(examples, Settings(small_encoder, 10), Task(), 1), path)
    return path


def parsed(kozue, tmp_path, model, forms, *flags):
    file = tmp_path / "bare.conllu"
    file.write_text(
        "".join(f"{n}\t{form}" + "\t_" * 8 + "\n" for n, form in enumerate(forms, 1)), "utf-8"
    )
    return kozue("parse", file, "--model", model, *flags)


def test_it_learns_every_column_of_another_scheme_and_crossing_arcs(kozue, tmp_path, model):
    gold = treebank_of(sentences(1, 1))[0]
    status, output, _ = parsed(kozue, tmp_path, model, gold.forms)
    assert status == 0 and treebank_of(output)[0].words == gold.words and crosses(CROSSING)


def test_the_command_trains_the_same_model_for_a_seed(kozue, tmp_path, small_encoder):
    file = tmp_path / "a.conllu"
    file.write_text(sentences(0, 8) + conllu(["_", "_"]))
    for name in "ab":
        flags = ("--encoder", small_encoder, "--epochs", 2, "--dev", file, "--json")
        status, output, errors = kozue("train", "encoder", file, "-o", tmp_path / name, *flags)
        assert status == 0 and "8 of 9" in errors
    assert (tmp_path / "a").read_bytes() == (tmp_path / "b").read_bytes()
    scored = kozue("eval", file, "--model", tmp_path / "a", "--json")[1]
    assert json.loads(scored) == json.loads(output)


def test_a_sentence_longer_than_the_window_is_parsed_whole(kozue, tmp_path, model):
    forms = ["dogs", "\u200b", "x" * 900, "[SEP]", "a b", *NOUNS * 110]
    status, output, _ = parsed(kozue, tmp_path, model, forms)
    heads = treebank_of(output)[0].heads
    assert (status, len(heads), heads.count(0), min(heads)) == (0, len(forms), 1, 0)
    assert not find_cycle(heads)


def test_windows_keep_each_piece_once(small_encoder):
    from parser_core.encoder.vectors import _windows

    for count in range(1, 60):
        windows = list(_windows(0, list(range(count)), 12))
        assert [piece for w in windows for piece in w.pieces[w.kept]] == list(range(count))
        assert all(len(window.pieces) == min(12, count) for window in windows)


def test_a_sentence_s_scores_do_not_depend_on_its_batch(model):
    from parser_core.encoder.loading import encoder_of, head_of
    from parser_core.encoder.predicting import predict

    own = load_model(str(model))
    vectors = encoder_of(own).encode([("cats", "sleep", "here"), tuple(NOUNS * 30)], Task())
    alone = encoder_of(own).encode([("cats", "sleep", "here")], Task())
    both, one = (predict(head_of(own), own.classes, v) for v in (vectors, alone))
    assert both.doubts[:3] == pytest.approx(one.doubts, abs=2e-3)


def test_filling_keeps_the_user_s_arcs(model):
    from parser_core.encoder.parsing import parse_sentence

    old = treebank_of(conllu([5, "_", "_", 1, "_"], treebank_of(sentences(1, 1))[0].forms))[0]
    heads = parse_sentence(load_model(str(model)), old, Task(), keeps_arcs=True)[0].heads
    assert (heads[0], heads[3], heads.count(0)) == (5, 1, 1) and not find_cycle(heads)


def one_line(result, text):
    status, output, errors = result
    assert (status, output, errors.count("\n")) == (1, "", 1) and text in errors, errors


def test_a_copy_of_the_encoder_serves_and_anything_else_is_refused(
    kozue, tmp_path, model, small_encoder
):
    def parse(model, *flags):
        return kozue("parse", "--text", "dogs chase cat", "--model", model, *flags)

    copy = shutil.copytree(local_folder(small_encoder), tmp_path / "copy")
    one_line(parse("multilingual", "--encoder", copy), "another encoder")
    assert parse(model, "--encoder", copy) == parse(model)
    damaged = copy.rename(tmp_path / "damaged")
    save_model(replace(load_model(str(model)), encoder=str(copy)), tmp_path / "moved.npz")
    one_line(parse(tmp_path / "moved.npz"), "folder is not there")
    (damaged / "model.safetensors").write_bytes(b"\0" * 100)
    one_line(parse(model, "--encoder", damaged), "damaged")
    (damaged / "model.safetensors").rename(damaged / "pytorch_model.bin")
    one_line(parse(model, "--encoder", damaged), "no other form")


def test_a_folder_s_own_code_is_never_run(kozue, tmp_path, model, small_encoder):
    (folder := tmp_path / "own").mkdir()
    (folder / "model.safetensors").touch()
    (folder / "own.py").write_text(f"open({str(tmp_path / 'ran')!r}, 'w')")
    settings = {"model_type": "own", "auto_map": {"AutoConfig": "own.A", "AutoModel": "own.B"}}
    (folder / "config.json").write_text(json.dumps(settings))
    one_line(kozue("parse", "--text", "a", "--model", model, "--encoder", folder), "no encoder")
    assert not (tmp_path / "ran").exists()


def test_without_the_extra_it_says_how_to_install_it(kozue, monkeypatch):
    monkeypatch.setattr("parser_core.encoder.fetching.find_spec", lambda name: None)
    one_line(kozue("parse", "--text", "a", "--model", "multilingual"), ".[encoder]")


def test_other_models_do_not_import_pytorch():
    code = "import sys, main, parser_core.analysis.tree_models; sys.exit('torch' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], cwd=ROOT, check=False).returncode == 0
