"""A grammar of format 2, with each part of its notation."""

from parser_core.analysis.studied_reading import StudiedReading
from parser_core.analysis.studied_sentence import StudiedSentence, setup_of
from parser_core.support.threads import Task


def test_a_grammar_of_format_2_keeps_its_features_notes_and_relations(released):
    released("grammar-2")
    setup = setup_of("grammar.cfg", None, None)
    typed = StudiedSentence.of_typed("私は作る菓子を食べる", "ja")
    parse = typed.parse(setup, Task())
    assert (parse.solutions, parse.first.nested()) == (1, [[0, 1], [[[2, 3], 4], 5]])
    relations = [
        word.deprel for word in StudiedReading.first_of(typed, parse).plain_tree.sentence.words
    ]
    assert relations == ["nsubj", "case", "acl", "obj", "case", "root"]
    assert setup.grammar.schemata[-1].note("ja") == ("節", "主題は節を大きくする。")
