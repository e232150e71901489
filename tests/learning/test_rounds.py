"""What a round reads, and what is kept of it."""

from dataclasses import replace

import pytest

from parser_core.editing.draft import Draft, Splice
from parser_core.learning import keeping, renewals, rounds
from parser_core.learning.notebook import Notebook, arcs_of
from parser_core.parsers.doubts import parse_doubting
from parser_core.parsers.model import PARSERS
from parser_core.parsers.recording import record
from parser_core.support.threads import Task
from tests.learning.toy import sentences, under_way
from tests.parsers.toy import random_model, toy_model, toy_text
from tests.support import treebank_of


def finished(draft):
    return rounds.finished(draft, Notebook(), 100, Task())


def test_the_encoder_catches_up_in_bounded_rounds_with_the_latest_edit_first():
    draft = Draft.of(treebank_of("".join(sentences(150))))
    edited = draft.revised(77, draft[77].with_metadata("note", "x"))
    draft = draft.apply([Splice(77, 1, (edited,))])[0]
    found, read, sizes = finished(draft), frozenset(), [0]
    assert found.numbers[0] == 77
    while True:
        lesson = rounds.lesson_for_encoder(draft, found, read, Task())
        read |= lesson.keys
        sizes.append(lesson.examples.text.offsets[-1])
        assert 0 < sizes[-1] - sizes[-2] < 630 and lesson.goes_on != lesson.is_last
        if lesson.is_last:
            break
    assert len(read) == 150


@pytest.mark.parametrize("parser", PARSERS)
def test_a_model_takes_up_new_tags_relations_and_heads(parser):
    text = toy_text(20).replace("\tdet\t", "\tarticle\t").replace("\tADJ\tADJ", "\tNEW\tADJ")
    draft = Draft.of(treebank_of(text))
    lesson = rounds.lesson_for_parser(draft, finished(draft), Task())
    model = rounds.train_parser(lesson, toy_model(parser), Task())
    gold = list(draft.base)
    found = parse_doubting(model, [sentence.without_upos() for sentence in gold], False, Task())
    assert [arcs_of(tree) for tree, _ in found] == list(map(arcs_of, gold))
    assert "NEW" in {word.upos for tree, _ in found for word in tree.words}


@pytest.mark.parametrize("parser", PARSERS)
def test_doubting_changes_no_tree_and_a_random_model_doubts_more(parser):
    given, means = list(treebank_of(toy_text(6, 1))), []
    random = random_model(parser, 0)
    for model in (toy_model(parser), replace(random, weights=random.weights // 30)):
        trees, doubts = zip(*parse_doubting(model, given, False, Task()), strict=True)
        assert list(trees) == [record(model, sentence).sentence for sentence in given]
        assert all(0 <= doubt <= 1 for own in doubts for doubt in own)
        means.append(sum(map(sum, doubts)))
    assert means[0] < means[1]


def test_far_proposals_wait_for_a_much_better_model():
    draft, book = Draft.of(treebank_of(under_way(0, 40))), Notebook()
    parse = lambda *given: parse_doubting(toy_model("shift-reduce"), *given)  # noqa: E731
    first = renewals.Proposer("m", parse, 100, "built-in a", 20)
    made = renewals.proposals(first, draft, range(40), book, Task())
    for note in (note for own in made for note in own.notes):
        book.add(*note)
    draft, better = draft.apply(renewals.change_of(made))[0], first._replace(stamp="built-in b")
    assert list(renewals.due_nearby(draft, 2, book, first)) == []
    assert list(renewals.due_nearby(draft, 2, book, better)) == list(range(3, 28))
    assert renewals.due_anywhere(draft, 2, book, better._replace(learnt_from=29), Task()) == []
    far = renewals.due_anywhere(draft, 2, book, better._replace(learnt_from=30), Task())
    assert far == [*range(3, 40), 0, 1]
    for own in made:
        book.add(*own.notes[0][:3], "encoder c", *own.notes[0][4:])
    assert list(renewals.due_nearby(draft, 2, book, better)) == []


def test_damaged_notes_cost_only_their_own_lines(tmp_path):
    whole = [["switch", True, None], ["unmarked", "a"]]
    keeping.write_notes(tmp_path, [whole[0], ["proposal", "k", "s", "m", 0, [""], [], []], 5, {}])
    with (tmp_path / keeping.NOTES).open("ab") as file:
        file.write(b'\xff\n["checked","k","s",1')
    assert list(keeping.read_notes(tmp_path).notes()) == whole[:1]
    keeping.append_notes(tmp_path, whole[1:])
    assert list(keeping.read_notes(tmp_path).notes()) == whole
    (tmp_path / keeping.MODEL).write_bytes(b"PK")
    assert keeping.read_model(tmp_path) is None
