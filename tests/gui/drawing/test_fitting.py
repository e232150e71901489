import random
import re
import shutil
import subprocess
from collections import Counter
from dataclasses import replace
from itertools import pairwise
from xml.etree import ElementTree

import pytest
from PySide6.QtGui import QImage

import resources
from gui.drawing import coverage
from gui.drawing.arcs import ArcTarget
from gui.drawing.brackets import PhraseTarget
from gui.drawing.figure import Line
from gui.drawing.options import Options, format_words, parse_words
from gui.drawing.page import MILLIMETRES_PER_PIXEL, POINTS_PER_PIXEL, ImageOptions, fitted
from gui.drawing.pictures import picture_of_step, picture_of_tree
from parser_core import open_treebank, trace
from parser_core.support.latex import escape
from parser_core.treebank.tree import analyse
from tests.gui.drawing.test_drawing import assert_nothing_overlaps, shapes
from tests.support import conllu, random_tree, treebank_of

PAGES = [(60, None), (77, None), (77, 7), (120, 11), (160, None), (300, 18)]
TREEBANKS = {
    "ud/en_ewt-ud-dev.conllu": ("arcs", "tree", "brackets"),
    "ud/ja_gsd-ud-dev.conllu": ("arcs", "bunsetsu", "brackets"),
    "ud/he_htb-ud-dev.conllu": ("arcs", "tree"),
    "ud/ar_pud-ud-test.conllu": ("arcs", "brackets"),
    "ud/fi_tdt-ud-dev.conllu": ("arcs", "tree"),
    "brackets/gum": ("brackets",),
    "brackets/keyaki": ("brackets",),
}


def letters(texts):
    return "".join("".join(texts).split())


def words_of(figure):
    """Reads the row of words, which in a top-down tree comes after the nodes."""
    marks = {mark.spans[0]: mark for mark in figure.marks if mark.is_word and mark.spans}
    return letters(
        s.text
        for _, m in sorted(marks.items())
        for s in m.shapes
        if s.size == 16 and s.color == "ink"
    )


def tags_of(figure):
    pairs = (pair for mark in figure.marks for pair in pairwise(mark.shapes))
    return Counter(text.text for ring, text in pairs if getattr(ring, "fill", "") == "paper")


def meanings(figure):
    return {m.target for m in figure.marks if isinstance(m.target, ArcTarget | PhraseTarget)}


def assert_it_fits(tree, name, options, width, size):
    whole = picture_of_tree(tree, name, options)
    picture = fitted(whole, ImageOptions(width=width, font_size=size))
    figure, scale = picture.figure, picture.printing.scale
    assert figure.size[0] * scale * MILLIMETRES_PER_PIXEL == pytest.approx(width)
    assert min(text.size for text in figure.texts) * scale * POINTS_PER_PIXEL > 5.999
    assert size is None or 16 * scale * POINTS_PER_PIXEL == pytest.approx(size)
    assert_nothing_overlaps(figure, checks_lines=name == "arcs")
    assert figure.bounds.around([figure.bounds, *(m.bounds for m in figure.marks)]) == figure.bounds
    assert meanings(figure) == meanings(whole.figure)
    if max(map(len, tree.sentence.forms)) <= 80:
        assert words_of(figure) == words_of(whole.figure)
    assert all(n >= 2 if name == "tree" else n == 2 for n in tags_of(figure).values())
    return figure


@pytest.mark.parametrize("path", TREEBANKS)
def test_real_sentences_fit_every_width(data, path):
    rng = random.Random(path)
    file = data / path
    treebank = open_treebank(min(file.iterdir()) if file.is_dir() else file)
    for width, size in PAGES:
        tree = analyse(treebank[rng.randrange(len(treebank))])
        for name in TREEBANKS[path]:
            options = Options(misc_keys=("Translit",), shows_empty=rng.random() < 0.5)
            figure = assert_it_fits(tree, name, options, width, size)
            assert words_of(figure) == letters(tree.sentence.forms)
            if name in ("arcs", "tree"):
                drawn = Counter(text.text for text in figure.texts)
                assert Counter(word.deprel for word in tree.sentence.words) <= drawn


def test_parts_of_random_trees_fit():
    rng = random.Random(5)
    for _ in range(30):
        count = rng.randint(1, 22)
        forms = ["m" * rng.choice([1, 2, 3, 5, 8, 40]) for _ in range(count)]
        labels = rng.choices(["cc", "nsubj", "compound:smixut", "_"], k=count)
        tree = analyse(treebank_of(conllu(random_tree(rng, count), forms, labels))[0])
        first, last = sorted(rng.choices(range(1, count + 1), k=2))
        options = Options(words=(first, last), translation="a few words " * 9)
        for name in ("arcs", "tree", "brackets"):
            figure = assert_it_fits(tree, name, options, *rng.choice(PAGES))
            assert words_of(figure) == "".join(forms[first - 1 : last])


def test_only_non_projective_arcs_are_marked():
    rng = random.Random(1)
    for _ in range(60):
        heads = random_tree(rng, rng.randint(2, 10))

        def descends(word, head, heads=heads):
            return word == head or (word > 0 and descends(heads[word - 1], head))

        expected = {
            word
            for word, head in enumerate(heads, 1)
            if not all(descends(w, head) for w in range(min(word, head) + 1, max(word, head)))
        }
        figure = picture_of_tree(analyse(treebank_of(conllu(heads))[0]), "arcs", Options()).figure
        dashed = {
            m.dependent for m in figure.marks if any(getattr(s, "dashes", 0) for s in m.shapes)
        }
        assert dashed == expected


@pytest.fixture
def song():
    """The song my sister wrote won a prize."""
    return analyse(open_treebank(resources.SAMPLE_TREEBANK)[21])


def test_stubs_and_highlights(song):
    options = Options(words=(3, 5), highlight=parse_words("4"))
    figure = picture_of_tree(song, "arcs", options).figure
    assert words_of(figure) == "mysisterwrote"
    assert [text.text for text in figure.texts].count("…") == 1
    heavy = {
        m.dependent for m in figure.marks if any(getattr(s, "thickness", 0) > 2 for s in m.shapes)
    }
    assert heavy == {4}
    assert format_words({1, 2, 3, 7}) == "1-3,7"


@pytest.mark.parametrize("name", ["tree", "brackets"])
@pytest.mark.parametrize("fold", ["3-5", "5"])
def test_a_folded_phrase_is_a_triangle(song, name, fold):
    figure = picture_of_tree(song, name, Options(folded=parse_words(fold))).figure
    assert "my sister wrote" in [text.text for text in figure.texts]
    assert sum(line.is_closed and len(line.points) == 3 for line in shapes(figure, Line)) == 1
    assert_nothing_overlaps(figure)


def test_other_pictures_are_scaled_but_not_under_six_points(song):
    step = picture_of_step(trace(song.projective_heads, "left-corner"), 6, song.sentence)
    width = step.figure.size[0] * MILLIMETRES_PER_PIXEL * 0.8
    narrower = fitted(step, ImageOptions(width=width))
    assert narrower.printing.scale < 1 and narrower.printing.warning is None
    smallest = fitted(replace(step), ImageOptions(width=20))
    sizes = [
        text.size * smallest.printing.scale * POINTS_PER_PIXEL for text in smallest.figure.texts
    ]
    assert min(sizes) == pytest.approx(6) and smallest.printing.warning


def svg_texts(path):
    return [e.text for e in ElementTree.parse(path).iter() if e.tag.endswith("text")]


def test_each_format_has_the_width(kozue, tmp_path):
    for ending in ("svg", "png", "pdf"):
        flags = ["--sentence", 18, "--width", 80, "--monochrome", "-o", tmp_path / f"a.{ending}"]
        assert kozue("export", resources.SAMPLE_TREEBANK, *flags)[0] == 0
    svg = (tmp_path / "a.svg").read_text()
    assert 'width="80mm"' in svg
    assert all(color == color[:2] * 3 for color in re.findall(r'"#(\w{6})"', svg))
    image = QImage(str(tmp_path / "a.png"))
    assert 79.8 < 1000 * image.width() / image.dotsPerMeterX() <= 80
    box = re.search(rb"MediaBox \[0 0 ([\d.]+)", (tmp_path / "a.pdf").read_bytes())
    assert 79.6 < float(box[1]) * 25.4 / 72 <= 80


@pytest.mark.parametrize(
    ("flags", "status"),
    [
        ("--width nan", 2),
        ("--font-size 5", 2),
        ("--words 3-1", 2),
        ("--words 1,3", 2),
        ("--highlight 0", 2),
        ("--font NoSuchFont", 2),
        ("--fields nonsense", 2),
        ("--words 1-99", 1),
        ("--fold 2-3", 1),
        ("--fold 1-2 --drawing arcs", 1),
    ],
)
def test_bad_flags_get_one_line(kozue, tmp_path, flags, status):
    found = kozue("export", resources.SAMPLE_TREEBANK, *flags.split(), "-o", tmp_path / "a.svg")
    assert (found[0], list(tmp_path.iterdir())) == (status, [])
    assert found[2]


def test_glosses_translations_and_empty_elements(kozue, tmp_path):
    out = tmp_path / "a.svg"
    (tmp_path / "in").write_text(
        "# text_en = A cat.\n1\tneko\t_\tNOUN\t_\t_\t0\troot\t_\tGloss=cat|X=y\n\n"
    )
    kozue("export", tmp_path / "in", "--fields", "Gloss,X", "--translation", "-o", out)
    assert svg_texts(out) == ["neko", "cat", "y", "root", "‘A cat.’"]
    (tmp_path / "in.mrg").write_text("(S (NP-SBJ (-NONE- *T*-1)) (VP (VB go) (NP *pro*)))\n")
    kozue("export", tmp_path / "in.mrg", "-o", out)
    assert svg_texts(out) == ["S", "VP", "VB", "go"]
    kozue("export", tmp_path / "in.mrg", "--empty", "-o", out)
    assert svg_texts(out)[-3:] == ["*T*-1", "go", "*pro*"]


def test_a_script_without_a_font_is_named(kozue, tmp_path, monkeypatch):
    assert coverage.has_glyph("猫") and not coverage.has_glyph("\U0010fff0")
    monkeypatch.setattr(coverage, "has_glyph", lambda _: False)
    (tmp_path / "in").write_text(conllu([0], ["แมว"]))
    status, _, errors = kozue("export", tmp_path / "in", "-o", tmp_path / "a.png")
    assert (status, "Noto Serif Thai" in errors, (tmp_path / "a.png").exists()) == (1, True, False)


def test_digits_keep_their_order_in_right_to_left_text():
    assert escape("ב1,948") == r"\rtl{ב\ltr{1,948}}"
    assert escape("of ספר טוב.") == r"of \rtl{ספר טוב}."


@pytest.mark.skipif(not shutil.which("lualatex"), reason="needs LuaLaTeX")
def test_latex_has_every_script(kozue, tmp_path):
    forms = ["ב1948", "كتاب", "बिल्ली", "แมว", "고양이"]
    if coverage.missing_script(forms):
        pytest.skip("needs the Noto fonts")
    (tmp_path / "in").write_text(conllu(range(len(forms)), forms))
    assert kozue("export", tmp_path / "in", "--width", 40, "-o", tmp_path / "a.tex")[0] == 0
    command = ["lualatex", "-halt-on-error", "a.tex"]
    subprocess.run(command, cwd=tmp_path, check=True, stdin=subprocess.DEVNULL)
    assert "Missing character" not in (tmp_path / "a.log").read_text(errors="replace")
