from xml.etree import ElementTree

import pytest

import parser_core as k
from parser_core.support import figure_process
from resources import SAMPLE_TREEBANK
from tests.support import conllu, treebank_of


def words_in(subject):
    root = ElementTree.fromstring(subject._repr_svg_())
    return {text.text for text in root.iter("{http://www.w3.org/2000/svg}text")}


def test_things_draw_themselves_beside_the_caller_s_own_application(sample, qapp):
    assert {*sample[0].forms} <= words_in(sample[0])
    assert {*sample[0].forms, "Stack depth"} <= words_in(k.trace(sample[0]))
    assert {"1", "4", "Stack depth"} <= words_in(k.trace([3, 0, 2, 3], lift=True))
    assert {"猫", "走る"} <= words_in(k.chart_parse("猫が走る").readings()[0])
    assert {"N", "V"} <= words_in(k.chart_parse("N P V", categories=True))
    assert {"猫", "走る"} <= words_in(k.segment("猫が走る"))
    assert type(qapp).instance() is qapp


def test_a_broken_sentence_says_why_it_is_not_drawn(capsys):
    assert treebank_of(conllu([2, 1]))[0]._repr_svg_() is None
    assert "cycle" in capsys.readouterr().err


def test_a_figure_equals_the_command_s(sample, kozue, qapp, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    flags = [
        "--highlight",
        "2-3",
        "--fields",
        "id,lemma",
        "--width",
        80,
        "--step",
        3,
        "--drawing",
        "arcs",
    ]
    assert kozue("export", SAMPLE_TREEBANK, "--sentence", 16, "-o", "a.svg", *flags)[0] == 0
    k.export(
        sample[15],
        "b.svg",
        highlight=range(2, 4),
        fields=["id", "lemma"],
        width=80,
        step=3,
        drawing="arcs",
    )
    assert (tmp_path / "a.svg").read_bytes() == (tmp_path / "b.svg").read_bytes()
    for bad in ({"width": 1}, {"drawing": "x"}, {"words": "0"}, {"font": "No Such Font"}):
        with pytest.raises(k.InputError, match=f"^{next(iter(bad))}: "):
            k.export(sample[15], "c.svg", **bad)
    assert not (tmp_path / "c.svg").exists()


def test_drawing_goes_on_after_its_process_has_died(sample):
    child = figure_process._running_child()
    child.kill()
    child.wait()
    assert {*sample[15].forms} <= words_in(sample[15])
