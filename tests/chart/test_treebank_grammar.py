"""Grammars that are read off treebanks, against enumeration and through the commands."""

import json
import random
from itertools import product

import pytest

from parser_core.analysis.studied_sentence import parse_text, setup_of
from parser_core.chart import treebank_grammar
from parser_core.chart.dependencies import word_heads
from parser_core.chart.gold_place import gold_place
from parser_core.chart.grammar_file import escaped, read_grammar
from parser_core.chart.parsing import STRATEGIES, Setup, parse_paths
from parser_core.chart.tagged_words import from_tags
from parser_core.chart.treebank_grammar import grammar_text_of
from parser_core.cli.dispatch import COMMANDS, run
from parser_core.support.messages import InputError
from parser_core.support.threads import Task
from parser_core.treebank.sentence import find_cycle
from parser_core.treebank.source import Source
from parser_core.treebank.structure import Shape, shape_of
from parser_core.treebank.tree import analyse
from parser_core.treebank.treebank import Treebank
from tests.benchmarks.treebank_grammars import coverage

BRACKETS = """\
(S (NP-SBJ-1 (PRP$ his) (NN dog)) (VP (VBZ barks) (NP (-NONE- *-1))) (. .))
(S (`` ``) (NP;*T* (NP (NN dog) (-LRB- -LRB-) (# #) (-RRB- -RRB-))) (, ,) (VP (VBZ runs)) ('' ''))
(NP (S (VP (VBZ barks))))
(S (NP (NN dog)))
(S (NP (NN dog)))
"""


def conllu(*trees):
    return "".join(
        "".join(
            f"{n}\t{tag.lower()}\t_\t{tag}\t_\t_\t{head}\t{'obj' if head else 'root'}\t_\t_\n"
            for n, (tag, head) in enumerate(zip(tags, heads, strict=True), 1)
        )
        + "\n"
        for tags, heads in trees
    )


def treebank_of(text):
    return Treebank(Source(text.encode(), text.encode()))


def grammar_of(treebank, **options):
    return read_grammar(grammar_text_of(treebank, "toy", Task(), **options).text)


def parse(sentence, grammar, strategy="extended"):
    return parse_paths([from_tags(sentence, grammar)], Setup(grammar, strategy), Task())


def projective_trees(size):
    every = (h for h in product(range(size + 1), repeat=size) if h.count(0) == 1)
    return [h for h in every if not find_cycle(h) and shape_of(h) is Shape.PROJECTIVE]


def arcs(tags, heads):
    return {(tags[w], h and tags[h - 1], w < h) for w, h in enumerate(heads)}


@pytest.mark.parametrize("seed", range(7))
def test_each_dependency_tree_has_exactly_one_derivation(seed):
    chance, trees = random.Random(seed), projective_trees(5)
    seen = [(chance.choices(["NOUN", "VERB", "X"], k=5), chance.choice(trees)) for _ in range(5)]
    grammar, tags = grammar_of(treebank_of(conllu(*seen))), seen[0][0]
    allowed = set().union(*(arcs(*tree) for tree in seen))
    expected = [heads for heads in trees if arcs(tags, heads) <= allowed]
    found = parse(treebank_of(conllu(seen[0]))[0], grammar, list(STRATEGIES)[seed])
    solutions = [found.solution(number) for number in range(found.solutions)]
    listed = [tuple(head + 1 for head in word_heads(tree, words)) for words, tree in solutions]
    assert sorted(listed) == expected
    for heads in trees:
        place = gold_place(analyse(treebank_of(conllu((tags, heads)))[0]), found)
        if heads in expected:
            assert listed[place.number] == heads
            assert place.rank == found.forests[0].rank(solutions[place.number][1])
        else:
            assert "the grammar lacks" in str(place)


@pytest.mark.parametrize(("heads", "cause"), [((3, 4, 0, 3), "cross"), ((0, 1, 0, 3), "roots")])
def test_it_says_why_the_gold_tree_has_no_place(heads, cause):
    treebank = treebank_of(conllu((["X"] * 4, heads)))
    assert cause in str(gold_place(analyse(treebank[0]), parse(treebank[0], grammar_of(treebank))))


def test_a_upos_that_the_treebank_lacks_hangs_on_any_word():
    grammar = grammar_of(treebank_of(conllu((["NOUN", "VERB"], (2, 0)))))
    assert parse_text("NOUN VERB", Setup(grammar), categories=True).solutions == 1
    assert parse_text("NOUN ADP VERB", Setup(grammar), categories=True).solutions == 2


@pytest.mark.parametrize("has_function_tags", [False, True])
def test_brackets_keep_their_shape_despite_odd_labels_and_unary_cycles(has_function_tags):
    treebank = treebank_of(BRACKETS)
    grammar = grammar_of(treebank, has_function_tags=has_function_tags)
    assert {"PRP$", ".", ",", "-LRB-", "#", "''", "``"} <= set(grammar.categories)
    assert ({"NP-SBJ", "NP;*T*"} <= set(grammar.symbols)) == has_function_tags
    for sentence in treebank:
        found = parse(sentence, grammar)
        place = gold_place(analyse(sentence), found)
        assert found.solution(place.number)[1].splits() == sentence.phrases.splits()
        trees = [found.solution(number)[1] for number in range(found.solutions)]
        assert list(map(found.forests[0].number_of, trees)) == list(range(len(trees)))


def test_any_label_can_be_written():
    chance = random.Random(0)
    for _ in range(300):
        label = "".join(chance.choices("Na-*>|[]#'\"\\:%→;.", k=chance.randint(1, 4)))
        own = escaped(label)
        grammar = read_grammar(f"%start {own}\n{own} -> B {own}* # note\n{own} -> B B {own}")
        assert grammar.starts == (label,)
        assert [(r.left, r.right[-1]) for r in grammar.rules] == [(label, label)] * 2


def test_the_rarest_rules_and_words_give_way_to_the_limits(monkeypatch):
    treebank = treebank_of(BRACKETS)
    whole = grammar_text_of(treebank, "toy", Task())
    monkeypatch.setattr(treebank_grammar, "MAX_RULES", whole.rules - 1)
    monkeypatch.setattr(treebank_grammar, "MAX_GRAMMAR_BYTES", len(whole.text))
    found = grammar_text_of(treebank, "toy", Task())
    grammar = read_grammar(found.text)
    assert found.rules_left_out == 1 and len(grammar.rules) == whole.rules - 1
    assert found.words_left_out and "dog" in grammar.lexicon and "his" not in grammar.lexicon


def kozue(*arguments):
    try:
        return run(list(map(str, arguments)), COMMANDS, None)
    except SystemExit as refusal:
        return refusal.code


def test_the_chart_command_takes_the_written_grammar(tmp_path, capsys):
    source, output = tmp_path / "toy.ptb", tmp_path / "toy.cfg"
    source.write_text(BRACKETS)
    assert kozue("grammar", source, "-o", output) == 0
    for text in (
        ["his/PRP$ cat/NN naps/VBZ ./."],
        ["His dog barks."],
        ["his dog naps/VBZ ."],
        ["--categories", "PRP$ NN VBZ ."],
    ):
        capsys.readouterr()
        assert kozue("chart", "--json", "--grammar", output, *text) == 0
        record = json.loads(capsys.readouterr().out)
        assert record["complete"] and record["first"] == [[0, 1], 2, 3]


def test_the_command_replaces_only_its_own_unedited_output(tmp_path):
    source, output = tmp_path / "toy.ptb", tmp_path / "toy.cfg"
    source.write_text(BRACKETS)
    assert kozue("grammar", source, "-o", source, "--force") == 2
    assert kozue("grammar", source, "-o", output) == kozue("grammar", source, "-o", output) == 0
    output.write_text(edited := output.read_text().replace("ROOT -> S", "ROOT -> VP"))
    assert kozue("grammar", source, "-o", output) == 2
    assert (source.read_text(), output.read_text()) == (BRACKETS, edited)
    assert kozue("grammar", source, "-o", output, "--force") == 0


@pytest.mark.parametrize("words", [("東京都庁", "に", "行きました"), ("我们", "喜欢", "这本书")])
def test_text_without_spaces_is_cut_into_the_lexicons_words(words):
    grammar = grammar_of(treebank_of("(S (A {}) (B {}) (C {}))".format(*words)))
    found = parse_text("".join(words), Setup(grammar), categories=False)
    assert found.complete and tuple(found.words) == words


def test_a_treebank_without_trees_is_refused():
    with pytest.raises(InputError, match="no finished tree"):
        grammar_of(treebank_of(conllu((["X", "X"], "__"))))


def test_the_bundled_grammar_tags_english_and_no_other_language():
    setup = setup_of("english-ewt", None, None)
    found = parse_text("The dog didn't bark.", setup, categories=False)
    tags = [word.categories[0] for word in found.chart_words]
    assert found.complete and tags == ["DET", "NOUN", "AUX", "PART", "VERB", "PUNCT"]
    assert parse_text("Ciao/INTJ !/PUNCT", setup, categories=False).complete
    for text in ("Ciao!", "Der Hund schläft im Park.", "Мы дома."):
        with pytest.raises(InputError, match="give each word its tag"):
            parse_text(text, setup, categories=False)


def test_half_a_treebank_covers_the_other_half(data):
    assert coverage(data / "ud" / "eu_bdt-ud-dev.conllu", most_sentences=70)[0] >= 97
