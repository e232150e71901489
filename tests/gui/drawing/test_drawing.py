import random
import re
import shutil
import subprocess
from itertools import combinations, pairwise
from xml.etree import ElementTree

import pytest
from PySide6.QtGui import QImage, QRawFont

import resources
from gui.drawing.columns import FIELDS, Options
from gui.drawing.figure import Line, Size, Text
from gui.drawing.pictures import picture_of_step, picture_of_tree
from gui.drawing.typeface import new_font
from parser_core import open_treebank, trace
from parser_core.transitions.catalogue import SYSTEMS
from parser_core.treebank.tree import analyse
from tests.support import conllu, random_tree, treebank_of

HOSTILE = ["<b>", "&", "%", "\\input", "_", "=SUM(A1)", "]", "{", "#$^~", "a,b"]


def shapes(figure, kind):
    return [shape for mark in figure.marks for shape in mark.shapes if isinstance(shape, kind)]


def assert_nothing_overlaps(figure, checks_lines=False):
    texts = [text.bounds.grown(0, -1.5) for text in shapes(figure, Text) if text.text]
    assert not any(a.meets(b) for a, b in combinations(texts, 2))
    if checks_lines:
        for line in (line for line in shapes(figure, Line) if not line.is_closed):
            for piece in pairwise(line.points):
                assert not any(Line(piece).bounds.meets(text) for text in texts)


def test_nothing_overlaps_on_random_trees_with_crossing_arcs():
    rng = random.Random(3)
    for _ in range(80):
        count = rng.randint(1, 14)
        forms = ["m" * rng.randint(1, 6) for _ in range(count)]
        labels = rng.choices(["cc", "nsubj", "compound:smixut", "_"], k=count)
        tree = analyse(treebank_of(conllu(random_tree(rng, count), forms, labels))[0])
        for name in ("arcs", "tree", "brackets"):
            assert_nothing_overlaps(picture_of_tree(tree, name, Options()).figure, name == "arcs")
        found = trace(tree.projective_heads, rng.choice(list(SYSTEMS)))
        assert_nothing_overlaps(
            picture_of_step(found, rng.randint(0, len(found)), tree.sentence).figure
        )


@pytest.mark.parametrize("name", ["he_htb-ud-dev", "fi_tdt-ud-dev", "cs_pud-ud-test"])
def test_nothing_overlaps_on_real_sentences(data, name):
    treebank = open_treebank(data / "ud" / f"{name}.conllu")
    for number in range(25):
        figure = picture_of_tree(analyse(treebank[number]), "arcs", Options(FIELDS[:4])).figure
        assert_nothing_overlaps(figure, checks_lines=True)


def test_multiword_tokens_empty_nodes_and_enhanced_arcs_are_drawn():
    *_, owls, gapped, _ = open_treebank(resources.SAMPLE_TREEBANK)
    assert "don't" in [
        t.text for t in shapes(picture_of_tree(analyse(owls), "arcs", Options()).figure, Text)
    ]
    texts = shapes(picture_of_tree(analyse(gapped), "arcs", Options()).figure, Text)
    assert [t.text for t in texts].count("plays") == 2
    below = {t.text for t in texts if t.top > 40}
    assert below == {"cc", "nsubj", "obj", "conj:and"}


@pytest.mark.parametrize("name", ["arcs", "tree", "brackets"])
def test_right_to_left_text_runs_right_to_left(name):
    tree = analyse(treebank_of(conllu([2, 0], ["ספר", "טוב"]))[0])
    x = {text.text: text.x for text in shapes(picture_of_tree(tree, name, Options()).figure, Text)}
    assert x["ספר"] > x["טוב"]


def test_the_figures_font_has_japanese():
    font = new_font(Size.WORD)
    font.setFamilies(font.families()[1:])
    assert all(QRawFont.fromFont(font).glyphIndexesForString("角から軒梢"))


@pytest.fixture
def hostile(tmp_path):
    path = tmp_path / "hostile.conllu"
    path.write_text(conllu(range(len(HOSTILE)), HOSTILE, HOSTILE[::-1]))
    return path


def test_words_stay_text_in_svg(kozue, hostile, tmp_path):
    assert kozue("export", hostile, "-o", tmp_path / "a.svg")[0] == 0
    texts = [e.text for e in ElementTree.parse(tmp_path / "a.svg").iter() if e.tag.endswith("text")]
    assert set(HOSTILE) <= set(texts)


@pytest.mark.parametrize(
    "options", [[], ["--drawing", "tree"], ["--drawing", "brackets"], ["--step", 8]]
)
def test_words_stay_text_in_tikz(kozue, hostile, tmp_path, options):
    assert kozue("export", hostile, "-o", tmp_path / "a.tex", *options)[0] == 0
    source = (tmp_path / "a.tex").read_text()
    assert ("forest" if options else "tikz-dependency") in source
    assert r"\textbackslash{}input" in source
    assert not re.search(r"\\input|(?<!\\)[%&#_]", source.split("\n", 1)[1])
    if (
        shutil.which("pdflatex")
        and subprocess.run(["kpsewhich", "forest.sty"], check=False).returncode == 0
    ):
        subprocess.run(
            ["pdflatex", "-halt-on-error", "a.tex"],
            cwd=tmp_path,
            check=True,
            stdin=subprocess.DEVNULL,
        )


def test_png_scale_and_background(kozue, tmp_path):
    kozue("export", "--text", "猫が走る", "-o", tmp_path / "a.png", "--scale", 1)
    kozue("export", "--text", "猫が走る", "-o", tmp_path / "b.png", "--scale", 4, "--transparent")
    small, large = QImage(str(tmp_path / "a.png")), QImage(str(tmp_path / "b.png"))
    assert abs(large.width() - 4 * small.width()) < 4
    assert (small.pixel(small.width() - 1, small.height() - 1), large.pixel(0, 0)) == (
        0xFFFFFFFF,
        0,
    )
    status, _, errors = kozue(
        "export", "--text", "猫が走る", "-o", tmp_path / "a.png", "--scale", 900
    )
    assert (status, "too large" in errors) == (1, True)
    assert QImage(str(tmp_path / "a.png")) == small


def test_export_all_skips_only_the_broken(kozue, tmp_path):
    (tmp_path / "in").write_text(conllu([0]) + conllu([5]) + conllu([0, "_"]))
    status, _, errors = kozue("export", tmp_path / "in", "--all", "-o", tmp_path / "t.pdf")
    assert (status, "sentence 2: line 3" in errors) == (1, True)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["in", "t-1.pdf", "t-3.pdf"]
    assert b"/FontFile" in (tmp_path / "t-1.pdf").read_bytes()
    assert kozue("export", tmp_path / "in", "-o", tmp_path / "t.bmp")[0] == 2
    assert kozue("export", tmp_path / "in", "-o", tmp_path / "no" / "t.png")[0] == 1
