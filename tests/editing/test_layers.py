import random
import re

import pytest

from parser_core import InputError, open_treebank
from parser_core.editing import sentence_edits, word_edits
from parser_core.editing.draft import Draft
from parser_core.editing.layers.carrying import Layers
from parser_core.search.query import search
from parser_core.search.replacing import plan_replacing
from parser_core.support.threads import Task
from parser_core.validation.rules import check_block
from tests.support import CASES, conllu, treebank_of

HEADED = ("eid", "etype", "head")


def case(name):
    return Draft.of(open_treebank(CASES / "editing" / name))


def annotated(*cells, heads=None, columns=False):
    """Each cell is a word's MISC, or else its eleventh column."""
    lines = conllu(heads or [0] + [1] * (len(cells) - 1)).splitlines()
    rows = (
        f"{line}\t{cell}" if columns else line[:-1] + cell
        for line, cell in zip(lines, cells, strict=False)
    )
    return treebank_of("\n".join(rows) + "\n\n")[0]


def misc(sentence):
    return [token.misc for token in sentence.tokens]


def extras(sentence):
    return [token.extra[0] for token in sentence.tokens]


def test_parts_that_do_not_spell_the_word_make_a_multiword_token():
    draft = case("contraction.conllu")
    split = word_edits.split_word(draft[0], "3", ["à", "le"])
    assert [(t.id, t.form, t.head) for t in split.tokens[2:]] == [
        ("3-4", "au", "_"),
        ("3", "à", "5"),
        ("4", "le", "_"),
        ("5", "port", "2"),
    ]
    assert split.comments == draft[0].comments
    again = word_edits.split_word(split, "4", ["l", "a"])
    assert (again.tokens[2].id, again.text_from_tokens()) == ("3-5", "Elle va au port")


def test_a_multiword_token_takes_the_spacing_and_its_words_the_mention():
    split = word_edits.split_word(
        annotated("Entity=(e1-x)|SpaceAfter=No", "_"), "1", ["a", "b", "c"]
    )
    assert misc(split) == ["SpaceAfter=No", "Entity=(e1-x", "_", "Entity=e1)", "_"]


def test_misc_is_read_by_whole_keys():
    draft = case("spacing.conllu")
    assert not check_block(draft.block(0).data, draft.base.dialect)
    split = word_edits.split_word(draft[1], "3", ["to", "day"])
    assert misc(split)[2:] == ["SpaceAfter=No", r"SpacesAfter=\n"]
    assert misc(word_edits.merge_words(split, "3")) == misc(draft[1])
    assert misc(word_edits.delete_token(draft[1], "3"))[1] == r"SpacesAfter=\n"
    assert misc(word_edits.insert_word(draft[1], 3, "too"))[2:] == ["_", r"SpacesAfter=\n"]
    grouped = word_edits.make_multiword(split, 3, 4)
    assert misc(grouped)[2:] == [r"SpacesAfter=\n", "_", "_"]
    assert misc(word_edits.dissolve_multiword(grouped, "3")) == misc(split)


def test_french_has_no_false_problem(kozue, data):
    assert kozue("validate", data / "ud" / "fr_gsd-ud-dev.conllu", "--json")[:2] == (0, "")


def test_a_mention_opens_on_the_next_word():
    draft, layers = case("entities.conllu"), Layers()
    assert misc(word_edits.delete_token(draft[0], "1", layers)) == [
        "Entity=(e1-place",
        "Entity=e1)",
        "_",
    ]
    assert not layers.notes
    assert misc(word_edits.delete_token(draft[1], "1", layers)) == ["_"]
    assert "e1 has no word left" in str(layers.notes)


def test_declarations_pass_to_the_next_sentence():
    draft = case("entities.conllu")
    opening = draft[0].comments[:2]
    deleted = draft.apply(sentence_edits.deletion(draft, 0, Layers()))[0]
    assert deleted[0].comments == (*opening, *draft[1].comments)
    moved = draft.apply(sentence_edits.move(draft, 1, True, Layers()))[0]
    assert (moved[0], moved[1].comments) == (deleted[0], draft[0].comments[2:])
    assert moved.apply(sentence_edits.move(moved, 0, False, Layers()))[0].is_unchanged
    assert Layers.of(draft, 1).entity_attributes == ["eid", "etype"]


def test_a_declaration_outlives_its_document():
    text = "# newdoc\n# global.Entity = eid\n" + conllu([0]) + "# newdoc id = b\n" + conllu([0])
    draft = Draft.of(treebank_of(text))
    left = draft.apply(sentence_edits.deletion(draft, 0, Layers()))[0]
    assert left[0].comments == ("# newdoc id = b", "# global.Entity = eid")


def test_a_mention_s_head_and_links_follow_it():
    sentence = annotated("Bridge=e9<e1|Entity=(e1-x-3", "_", "Entity=e1)", "_", heads=[3, 3, 4, 0])
    layers = Layers((), HEADED)
    assert misc(word_edits.delete_token(sentence, "1", layers))[0] == "Entity=(e1-x-2|Bridge=e9<e1"
    assert "(e1-x-4" in misc(word_edits.split_word(sentence, "2", ["w", "2"], layers))[0]
    assert not layers.notes
    first, second = sentence_edits.split_sentence(sentence, "2", None, layers)
    assert (misc(first), misc(second)[:2]) == (["_"], ["Entity=(e1-x-2|Bridge=e9<e1", "Entity=e1)"])
    assert "across the cut" in str(layers.notes)


def test_expressions():
    draft = case("expressions.cupt")
    layers = Layers.of(draft, 0)
    joined = sentence_edits.join_sentences(draft[0], draft[1], layers)
    assert extras(joined) == ["*", "1:VPC.full", "1", "*", "2:VPC.full", "2"]
    assert [extras(part) for part in sentence_edits.split_sentence(joined, "4", None, layers)] == [
        extras(draft[0]),
        extras(draft[1]),
    ]
    assert extras(word_edits.insert_word(draft[0], 2, "it", layers)) == [
        "*",
        "1:VPC.full",
        "*",
        "1",
    ]
    split = word_edits.split_word(draft[0], "2", ["a", "b"], layers)
    assert extras(split) == ["*", "*", "1:VPC.full", "1", "1"]
    assert not layers.notes
    assert extras(word_edits.delete_token(draft[0], "2", layers)) == ["*", "1:VPC.full"]
    assert "Check the expression “gave up”" in str(layers.notes)


@pytest.mark.parametrize(
    ("key", "before", "deleted", "split"),
    [
        ("BunsetuBILabel", "B I B", "B B", "B I I B"),
        ("NE", "B-LOC I-LOC O", "B-LOC O", "B-LOC I-LOC I-LOC O"),
        ("ner", "B-LOC E-LOC S-PER", "S-LOC S-PER", "B-LOC I-LOC E-LOC S-PER"),
    ],
)
def test_chunks(key, before, deleted, split):
    def tags(sentence):
        return " ".join(word.misc_value(key) for word in sentence.words)

    sentence = annotated(*(f"{key}={tag}" for tag in before.split()))
    assert tags(word_edits.delete_token(sentence, "1")) == deleted
    assert tags(word_edits.split_word(sentence, "1", ["w", "1"])) == split


def test_references_to_words_are_renumbered():
    sentence = annotated("_", "_", "CxnElt=3:Some.Part,2:Other.Part")
    assert misc(word_edits.delete_token(sentence, "2"))[1] == "CxnElt=2:Some.Part"
    assert (
        misc(sentence_edits.join_sentences(sentence, sentence))[5]
        == "CxnElt=6:Some.Part,5:Other.Part"
    )


@pytest.mark.parametrize(
    ("sentence", "edit", "named"),
    [
        (
            annotated("Gloss=cat", "_"),
            lambda s, y: word_edits.split_word(s, "1", ["w", "1"], y),
            "Gloss",
        ),
        (annotated("_", "Translit=b"), lambda s, y: word_edits.merge_words(s, "1", y), "Translit"),
        (annotated("_", "XML=<b>"), lambda s, y: word_edits.delete_token(s, "2", y), "XML"),
        (
            annotated("2:A0", "_", columns=True),
            lambda s, y: word_edits.insert_word(s, 0, "a", y),
            "SRL",
        ),
    ],
)
def test_what_cannot_be_kept_true_is_named(sentence, edit, named):
    edit(sentence, layers := Layers(["srl"]))
    assert [f"Check {named}:" in str(note) for note in layers.notes] == [True]


def spans_of(sentence):
    """By a reader of the test's own: the letters in each mention, and in each expression."""
    found, waiting = {}, []
    for word in sentence.words:
        entity = word.misc_value("Entity") or ""
        waiting += re.findall(r"\((e\d+)", entity)
        for name in waiting:
            found[name] = found.get(name, "") + word.form
        for name in re.findall(r"(e\d+)[^()]*\)", entity):
            waiting.remove(name)
    assert not waiting
    categories = {}
    for word in sentence.words:
        for number, _, category in (e.partition(":") for e in word.extra[0].split(";") if e != "*"):
            assert bool(category) == (number not in categories)
            name = categories.setdefault(number, category)
            found[name] = found.get(name, "") + word.form
    assert sorted(map(int, categories)) == list(range(1, len(categories) + 1))
    return {name: set(letters) - {" ", "+"} for name, letters in found.items()}


def random_sentence(rng, count=6):
    entities, cells = [""] * count, [[] for _ in range(count)]
    for n in range(1, 4):
        start, end = sorted(rng.choices(range(count), k=2))
        entities[start] += f"(e{n}-x" + ")" * (start == end)
        entities[end] = f"e{n})" * (start != end) + entities[end]
        for k, place in enumerate(sorted(rng.sample(range(count), 2))):
            cells[place].append(f"{n}" if k else f"{n}:V{n}")
    forms = ["".join(chr(0x4E00 + 3 * n + k) for k in range(3)) for n in range(count)]
    lines = conllu([0] + [1] * (count - 1), forms).splitlines()
    rows = (
        f"{line[:-1]}{'Entity=' + entity if entity else '_'}\t{';'.join(cell) or '*'}\n"
        for line, entity, cell in zip(lines, entities, cells, strict=False)
    )
    return treebank_of("".join(rows) + "\n")[0]


def test_a_layer_keeps_its_letters_or_the_edit_says_that_it_does_not():
    rng, checked = random.Random(3), 0
    for _ in range(150):
        sentence = random_sentence(rng)
        for _ in range(5):
            word, layers = rng.choice(sentence.words), Layers(["parseme:mwe"])
            edit, *arguments = rng.choice(
                [
                    (word_edits.split_word, word.id, [word.form[:1], word.form[1:]]),
                    (word_edits.merge_words, word.id),
                    (word_edits.delete_token, word.id),
                    (word_edits.insert_word, int(word.id), "+"),
                ]
            )
            try:
                new = edit(sentence, *arguments, layers)
            except InputError:
                continue
            before, after, left = spans_of(sentence), spans_of(new), set("".join(new.forms))
            assert all(own & left <= after.get(name, set()) for name, own in before.items())
            assert layers.notes or after == {name: own & left for name, own in before.items()}
            sentence, checked = new, checked + 1
    assert checked > 500


@pytest.mark.parametrize(
    ("key", "value", "column", "expected"),
    [
        ("Gloss", "big cat", "misc", "Gloss=big cat|start_char=0"),
        ("start_char", "_", "misc", "Gloss=cat"),
        ("SpaceAfter", "No", "misc", "Gloss=cat|start_char=0|SpaceAfter=No"),
        ("Number", "Sing", "feats", "Number=Sing"),
    ],
)
def test_a_key_is_replaced_where_it_lives(key, value, column, expected):
    draft = Draft.of(treebank_of(conllu([0]).replace("_\n", "Gloss=cat|start_char=0\n")))
    plan = plan_replacing(draft, search(draft.base, "w1", Task()), None, key, value, Task())
    old, new = draft[0].words[0], draft.apply(plan.change)[0][0].words[0]
    other = "feats" if column == "misc" else "misc"
    assert (getattr(new, column), getattr(new, other)) == (expected, getattr(old, other))
