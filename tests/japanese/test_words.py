import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from parser_core import chart_parse
from parser_core.analysis.studied_reading import StudiedReading
from parser_core.analysis.studied_sentence import StudiedSentence, setup_of
from parser_core.japanese.chunks import CATEGORIES, chunk
from parser_core.japanese.morphemes import read_typed
from parser_core.support.threads import Task
from parser_core.treebank.structure import Shape
from tests.japanese.sentences import OWN_SENTENCES, text_of


def parsed(text, grammar):
    subject = StudiedSentence.of_typed(text, "ja")
    reading = subject.parse(setup_of(grammar, None, None), Task())
    return reading, StudiedReading.first_of(subject, reading).plain_tree


def words(text):
    chunks = chunk(read_typed(text, CATEGORIES))
    return " ".join(f"{''.join(m.surface for m in c.morphemes)}/{c.category}" for c in chunks)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("3軒目の空気清浄機を読みました", "3軒目/N の/P 空気清浄機/N を/P 読みました/V"),
        ("彼は学生ではない", "彼/N は/P 学生/N ではない/COP"),
        ("「猫」が、走る…", "「猫」/N が、/P 走る…/V"),
        ("ﾃﾚﾋﾞを１２３回見た😀", "ﾃﾚﾋﾞ/N を/P １２３回/N 見た😀/V"),
        ("横断 歩道を渡る", "横断/N 歩道/N を/P 渡る/V"),
        ("New Yorkに行く", "NewYork/N に/P 行く/V"),
        ("くるま/N で まつ/V", "くるま/N で/P まつ/V"),
    ],
)
def test_morphemes_become_the_paper_s_categories(text, expected):
    assert words(text) == expected


@pytest.mark.parametrize("tree", OWN_SENTENCES)
@pytest.mark.parametrize("options", [{"grammar": "paper", "strategy": "generation-order"}, {}])
def test_new_sentences(tree, options):
    reading = chart_parse(text_of(tree), **options)
    assert (reading.first.bracketed(), reading.complete) == (tree, True)


_PARTS = [
    *"猫がをのはにてただな、。「」（）…ｱ1A㍿😀 \u3000",
    "走る",
    "し",
    "いる",
    "静か",
    "高く",
    "お",
    "ので",
]


@pytest.mark.parametrize("grammar", ["paper", "japanese"])
@given(st.lists(st.sampled_from(_PARTS), min_size=1, max_size=15).map("".join).filter(str.strip))
@example(text="た、が走る")
def test_any_text_gives_back_its_words_and_a_projective_tree(grammar, text):
    reading, tree = parsed(text, grammar)
    assert "".join(reading.words) == "".join(tree.sentence.forms) == "".join(text.split())
    assert tree.shape is Shape.PROJECTIVE
    assert tree.sentence.heads.count(0) == len(reading.first.children[-1])


def test_a_chart_tree_becomes_ud_dependencies():
    _, tree = parsed("角から3軒目に行きました。", "paper")
    assert [(w.form, w.head, w.deprel) for w in tree.sentence.words] == [
        ("角", "5", "dep"),
        ("から", "1", "case"),
        ("3", "5", "dep"),
        ("軒", "5", "dep"),
        ("目", "7", "dep"),
        ("に", "5", "case"),
        ("行き", "0", "root"),
        ("まし", "7", "aux"),
        ("た", "7", "aux"),
        ("。", "7", "punct"),
    ]
