import io
import random

import pytest

import resources
from parser_core import InputError, open_treebank
from parser_core.editing import fields, word_edits
from parser_core.editing.draft import Draft, Splice
from parser_core.editing.sentence_edits import join_sentences, split_sentence
from parser_core.support.threads import Task
from parser_core.treebank.sentence import find_cycle
from parser_core.validation.rules import check_block
from tests.editing.drafts import saved
from tests.support import conllu, treebank_of
from tests.treebank.formats.file_forms import FORMS, SAMPLE
from tests.treebank.samples import ENHANCED

SENTENCE = treebank_of(ENHANCED)[0]
LEFT_TO_FILL = ("has no head", "has no relation")


def test_a_new_head_moves_the_deps_entry_that_mirrored_it_and_nothing_else():
    draft = Draft.of(treebank_of(ENHANCED))
    edited = draft.apply([Splice(0, 1, (draft.revised(0, fields.attach(SENTENCE, "6", "1")),))])[0]
    assert saved(edited).decode() == ENHANCED.replace(
        "4\tobl\t2:dep|4:obl:in", "1\tobl\t1:obl:in|2:dep"
    )


def test_a_cycle_is_refused_with_its_reason():
    with pytest.raises(InputError, match="cycle: “in” already hangs under “sit”"):
        fields.attach(SENTENCE, "4", "5")
    assert fields.set_root(SENTENCE, "6").heads == (4, 4, 4, 6, 6, 0, 4)


@pytest.mark.parametrize(
    ("edit", "text", "ids", "heads"),
    [
        (
            lambda s: word_edits.split_word(s, "4", ["s", "it"]),
            "We don't sit in it.",
            "1 2-3 2 3 4 5 6 7 8",
            "4 4 4 0 _ 7 4 4",
        ),
        (
            lambda s: word_edits.merge_words(s, "2"),
            "We don't sit in it.",
            "1 2 3 4 5 6",
            "3 3 0 5 3 3",
        ),
        (
            lambda s: word_edits.merge_words(s, "5"),
            "We don't sit in it.",
            "1 2-3 2 3 4 5 6",
            "4 4 4 0 4 4",
        ),
        (
            lambda s: word_edits.insert_word(s, 6, "now"),
            "We don't sit in it now.",
            "1 2-3 2 3 4 5 6 7 8",
            "4 4 4 0 6 4 _ 4",
        ),
        (
            lambda s: word_edits.delete_token(s, "6"),
            "We don't sit in.",
            "1 2-3 2 3 4 5 6",
            "4 4 4 0 4 4",
        ),
        (
            lambda s: word_edits.delete_token(s, "3"),
            "We do sit in it.",
            "1 2 3 4 5 6",
            "3 3 0 5 3 3",
        ),
        (
            lambda s: word_edits.make_multiword(s, 5, 6),
            "We don't sit init.",
            "1 2-3 2 3 4 5-6 5 6 7",
            "4 4 4 0 6 4 4",
        ),
        (
            lambda s: word_edits.dissolve_multiword(s, "3"),
            "We don't sit in it.",
            "1 2 3 4 5 6 7",
            "4 4 4 0 6 4 4",
        ),
        (
            lambda s: word_edits.add_empty_node(s, 1),
            "We don't sit in it.",
            "1 1.1 2-3 2 3 4 5 6 7",
            "4 4 4 0 6 4 4",
        ),
        (lambda s: split_sentence(s, "4", "b")[1], "sit in it.", "1 2 3 4", "0 3 1 1"),
        (
            lambda s: fields.set_field(s, "6", "form", "that"),
            "We don't sit in that.",
            "1 2-3 2 3 4 5 6 7",
            "4 4 4 0 6 4 4",
        ),
    ],
)
def test_structure_edits(edit, text, ids, heads):
    edited = edit(SENTENCE)
    assert edited.metadata("text") == edited.text_from_tokens() == text
    assert " ".join(token.id for token in edited.tokens) == ids
    assert " ".join(word.head for word in edited.words) == heads


def structure_edit(rng, sentence):
    word = rng.choice(sentence.words)
    number = int(word.id)
    cut = rng.randint(0, len(word.form))
    return rng.choice(
        [
            lambda: word_edits.split_word(sentence, word.id, [word.form[:cut], word.form[cut:]]),
            lambda: word_edits.split_word(sentence, word.id, ["a", "le", "x"][: rng.randint(2, 3)]),
            lambda: word_edits.merge_words(sentence, word.id),
            lambda: word_edits.insert_word(sentence, number - rng.randint(0, 1), "ね"),
            lambda: word_edits.delete_token(sentence, rng.choice(sentence.tokens).id),
            lambda: word_edits.make_multiword(sentence, number, number + rng.randint(1, 2)),
            lambda: word_edits.dissolve_multiword(sentence, word.id),
            lambda: word_edits.add_empty_node(sentence, number - rng.randint(0, 1)),
        ]
    )()


def random_change(rng, draft):
    number = rng.randrange(len(draft))
    sentence = draft[number]
    word, other = rng.choice(sentence.words).id, rng.choice(sentence.words).id

    def revised(*sentences, removed=1):
        blocks = (draft.revised(number, sentences[0]), *map(draft.written, sentences[1:]))
        return [Splice(number, removed, blocks)], sentences

    choices = [
        *[lambda: revised(structure_edit(rng, sentence))] * 6,
        lambda: revised(fields.attach(sentence, word, rng.choice([other, "_"]))),
        lambda: revised(fields.set_root(sentence, word)),
        lambda: revised(
            fields.set_field(
                sentence, word, rng.choice(["form", "lemma"]), rng.choice(["a b", "#", '"x"', "_"])
            )
        ),
        lambda: revised(fields.add_enhanced(sentence, word, other, "conj")),
        lambda: revised(fields.set_comment(sentence, len(sentence.comments), "note")),
        lambda: revised(*split_sentence(sentence, word, "new")),
        lambda: ([Splice(number, 0, (draft.written(sentence),))], [sentence]),
    ]
    if number + 1 < len(draft):
        choices += [
            lambda: revised(join_sentences(sentence, draft[number + 1]), removed=2),
            lambda: ([Splice(number, 2, (draft.block(number + 1), draft.block(number)))], []),
            lambda: ([Splice(number + 1, 1, ())], []),
        ]
    return number, *rng.choice(choices)()


@pytest.mark.parametrize("form", FORMS)
def test_any_edits_stay_consistent_read_back_equal_and_undo_to_the_same_bytes(tmp_path, form):
    rng, path = random.Random(form), tmp_path / "a"
    parts = SAMPLE.split("\n\n")
    path.write_bytes(FORMS[form](ENHANCED + "\n\n".join(parts[:2] + parts[-5:])))
    for _ in range(12):
        draft, undoing = Draft.of(open_treebank(path)), []
        for _ in range(25):
            try:
                number, change, sentences = random_change(rng, draft)
            except InputError:
                continue
            draft, undo = draft.apply(change)
            undoing.append(undo)
            for place, sentence in enumerate(sentences, number):
                assert draft[place] == sentence
                assert draft[place].problem is None
                clean = Draft.of(treebank_of("")).written(sentence).data
                causes = [str(f.message) for f in check_block(clean, treebank_of("").dialect)]
                assert not [
                    cause for cause in causes if not any(left in cause for left in LEFT_TO_FILL)
                ]
        back, flat = treebank_of(saved(draft)), draft.flattened(Task())
        assert list(back) == list(flat) == [draft[number] for number in range(len(draft))]
        assert flat.index.lines[1:].tolist() == draft.first_lines[1:].tolist()
        for undo in reversed(undoing):
            draft = draft.apply(undo)[0]
        assert draft.is_unchanged
        assert b"".join(draft.chunks()) == draft.base.source.data


def filled_in(sentence):
    """What an annotator would do with what an edit leaves empty."""
    roots = [word.id for word in sentence.words if word.head == "0"]
    root = (roots or [word.id for word in sentence.words if word.head == "_"])[0]
    for word in sentence.words:
        if word.head == "_":
            sentence = fields.attach(
                sentence, word.id, *(("0", "root") if word.id == root else (root, "dep"))
            )
        if word.upos == "_":
            sentence = fields.set_field(sentence, word.id, "upos", "X")
    for token in sentence.tokens if fields.has_enhanced(sentence) else ():
        if token.deps == "_" and not token.word_range:
            sentence = fields.add_enhanced(
                sentence, token.id, token.head if token.is_word else root, "dep"
            )
    assert not find_cycle(sentence.heads)
    return sentence


def official_errors(sentence):
    udtools = pytest.importorskip("udtools")
    if not hasattr(official_errors, "validator"):
        official_errors.validator = udtools.Validator(lang="ud", level=2, output=None)
    text = Draft.of(treebank_of("")).written(sentence).data.decode()
    state = official_errors.validator.validate_file_handle(io.StringIO(text))
    return [(error.testid, text) for error in state.error_tracker if error.is_error()]


def assert_edits_stay_valid(sentences, rounds):
    rng, checked = random.Random(7), 0
    for _ in range(rounds):
        sentence, other = rng.choices(sentences, k=2)
        try:
            results = rng.choice(
                [
                    *[lambda s, _: [structure_edit(rng, s)]] * 6,
                    lambda s, _: split_sentence(s, rng.choice(s.words).id, "b"),
                    lambda s, o: [join_sentences(s, o)],
                ]
            )(sentence, other)
        except InputError:
            continue
        for result in results:
            assert not official_errors(filled_in(result))
            checked += 1
    assert checked > rounds / 2


def test_the_official_validator_accepts_structure_edits_on_the_sample():
    assert_edits_stay_valid([SENTENCE, *open_treebank(resources.SAMPLE_TREEBANK)], 300)


@pytest.mark.parametrize(
    "name", ["en_ewt-ud-dev", "fi_tdt-ud-dev", "he_htb-ud-dev", "cs_pud-ud-test"]
)
def test_the_official_validator_accepts_structure_edits_on_real_sentences(data, name):
    sentences = list(open_treebank(data / "ud" / f"{name}.conllu"))
    hard = [s for s in sentences if any(token.is_empty_node for token in s.tokens)]
    assert_edits_stay_valid([s for s in hard + sentences[:60] if not official_errors(s)], 150)


def test_a_sentence_with_an_unreadable_line_is_not_rewritten():
    draft = Draft.of(treebank_of(conllu([0, 1, 1]).replace("\tw2\t_", "\tw2")))
    with pytest.raises(InputError, match="raw text"):
        draft.revised(0, fields.set_field(draft[0], "1", "upos", "VERB"))
