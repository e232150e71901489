import pytest
from hypothesis import given
from hypothesis import strategies as st

from parser_core import InputError, chart_parse
from parser_core.analysis.studied_reading import StudiedReading
from parser_core.analysis.studied_sentence import StudiedSentence
from parser_core.chart import segmenting
from parser_core.chart.derivation import derive
from parser_core.chart.grammar_file import load_grammar, read_grammar
from parser_core.chart.parsing import STRATEGIES, Setup, parse_paths
from parser_core.support.threads import Task

NLTK = """
% start S
S -> NP VP   # a comment
VP -> V NP | VP PP | 'gives' NP \\
      "up"
NP -> Det N | NP PP | 'I' | '#1'
PP -> P NP
Det -> 'a' | 'my'
N -> 'man' | 'telescope' | 'saw'
V -> 'saw'
P -> 'with'
"""


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_nltk_s_notation_with_left_recursion_and_a_lexicon(tmp_path, strategy):
    path = tmp_path / "文法 1.cfg"
    path.write_bytes(NLTK.replace("\n", "\r\n").encode("utf-16"))
    assert chart_parse("I saw a man with my saw.", grammar=path, strategy=strategy).solutions == 2
    reading = chart_parse("#1 gives a telescope up", grammar=path, strategy=strategy)
    assert reading.first.nested() == [0, [1, [2, 3], 4]]


def test_head_marks_decide_the_dependencies():
    subject = StudiedSentence.of_typed("I saw a girl", "other")
    for strategy in STRATEGIES:
        reading = subject.parse(Setup(load_grammar("english"), strategy), Task())
        assert StudiedReading.first_of(subject, reading).plain_tree.sentence.heads == (2, 0, 4, 2)
        words, tree = reading.solution(0)
        found = derive(reading.setup.grammar, words, tree)
        assert subject.tree_from(found, words).sentence.heads == (2, 0, 4, 2)


def test_a_japanese_lexicon_gives_its_own_lattice(tmp_path):
    rules = "S -> PP V\nPP -> N P | V P\nN -> 'くるま'\nV -> 'くる' | 'まつ'\nP -> 'で' | 'まで'"
    (tmp_path / "g").write_text(rules, encoding="cp932")
    reading = chart_parse("くるまでまつ。", grammar=tmp_path / "g")
    trees = [reading.solution(n)[1].bracketed() for n in range(reading.solutions)]
    assert trees == ["[[くるま で] まつ。]", "[[くる まで] まつ。]"]


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("S -> A\nA -> B | x\n\nB -> A", 4, "unary cycle"),
        ("S -> S", 1, "S -> S is a unary cycle"),
        ("S -> A B\nA -> x |", 2, "empty rule"),
        ("S ->", 1, "empty rule"),
        ("S -> ''", 1, "empty rule"),
        ("S -> A\nA B", 2, "Expected a rule"),
        ("S -> A [0.5]", 1, "probabilities"),
        ("S -> A[colour=red]", 1, "“colour” is not one of"),
        ("S -> A[comma=maybe]", 1, "yes or no"),
        ("S -> A[particle=@none]", 1, "No %set"),
        ("S -> A[particle=は", 1, "Cannot read"),
        ("S -> 'a", 1, "Cannot read"),
        ("S -> A* B*", 1, "one child"),
        ("S -> A\n%start X", 2, "start symbol “X”"),
        ("%format 3\nS -> A", 1, "formats 1 to 2"),
        ("# nothing", 1, "no rules"),
        ("S ->" + " A" * 21, 1, "at most 20"),
    ],
)
def test_errors_name_their_line(text, line, cause):
    with pytest.raises(InputError, match=cause) as caught:
        read_grammar(text)
    assert caught.value.line == line


_PIECES = [
    "S",
    "A",
    " ",
    " ",
    "->",
    "\nS -> ",
    "\nA -> ",
    "|",
    "'a'",
    "'",
    "*",
    "[",
    "]",
    "[comma=no]",
    "#",
    "%",
    "\\",
    "%start ",
]


@given(st.lists(st.sampled_from(_PIECES), max_size=14).map("".join))
def test_any_text_is_a_grammar_that_parses_or_an_error_with_a_line(text):
    try:
        grammar = read_grammar("S -> A A\n" + text)
    except InputError as error:
        assert error.line
        return
    path = segmenting.from_categories("A A A", grammar)
    assert (
        len({parse_paths([path], Setup(grammar, name), Task()).solutions for name in STRATEGIES})
        == 1
    )
