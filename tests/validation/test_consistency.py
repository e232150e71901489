import random
from collections import defaultdict
from itertools import product

import pytest

from parser_core.support.threads import Task
from parser_core.validation.consistency import find_inconsistencies
from parser_core.validation.spelling import are_near_twins
from parser_core.validation.variation import find_variations
from tests.support import conllu, random_tree, treebank_of
from tests.treebank.samples import KNP

DOG = """\
1	The	the	DET	DT	Definite=Def	3	det	_	_
2	big	big	ADJ	JJ	Degree=Pos	3	amod	_	_
3	dog	dog	NOUN	NN	Number=Sing	4	nsubj	_	_
4	barks	bark	VERB	VBZ	Number=Sing	0	root	_	SpaceAfter=No
5	.	.	PUNCT	.	_	4	punct	_	_

"""


def found_in(text):
    return find_inconsistencies(treebank_of(text), Task())


@pytest.mark.parametrize(
    ("old", "new", "field", "values"),
    [
        ("ADJ", "NOUN", "upos", ["NOUN", "ADJ"]),
        ("JJ", "NN", "xpos", ["NN", "JJ"]),
        ("big\tADJ", "large\tADJ", "lemma", ["large", "big"]),
        ("Degree=Pos", "_", "feats", ["_", "Degree=Pos"]),
        ("amod", "compound", "deprel", ["compound", "amod"]),
        ("3\tamod", "4\tamod", "head", ["barks", "dog"]),
    ],
)
def test_a_slip_in_any_field_is_listed_once(old, new, field, values):
    [one] = found_in(DOG * 2 + DOG.replace(old, new) + DOG)
    assert (one.field, one.phrase[one.nucleus]) == (field, "big")
    assert [variant.value for variant in one.variants] == values
    assert [variant.words.tolist() for variant in one.variants] == [[11], [1, 6, 16]]


@pytest.mark.parametrize(
    ("old", "new", "values"),
    [
        ("amod", "amdo", ["amdo", "amod"]),
        ("Degree=Pos", "Degre=Pos", ["Degre", "Degree"]),
        ("Degree=Pos", "Degree=Poss", ["Degree=Poss", "Degree=Pos"]),
        ("SpaceAfter=No", "SpaceAfter=no", ["SpaceAfter=no", "SpaceAfter=No"]),
        ("bark\t", "brak\t", ["brak", "bark"]),
        ("ADJ", "ADV", None),
    ],
)
def test_a_single_value_is_listed_beside_its_common_twin(old, new, values):
    twins = [one for one in found_in(DOG * 3 + DOG.replace(old, new)) if one.is_twin]
    assert [[v.value for v in one.variants] for one in twins] == ([values] if values else [])


def test_more_evidence_comes_first():
    other = DOG.replace("big", "old").replace("dog", "cat")
    text = other + other.replace("ADJ", "VERB") + DOG * 9 + DOG.replace("ADJ", "VERB")
    assert [one.phrase[one.nucleus] for one in found_in(text)] == ["big", "old"]


@pytest.mark.parametrize(
    "text",
    ["", "# only\n", "(S (NP a) (VP b))\n" * 2, KNP, DOG + conllu([9, 9]) + "1\tx\n\n" + DOG],
)
def test_other_files_have_none(text):
    assert found_in(text) == []


def test_what_is_not_yet_annotated_is_no_variant():
    lines = (line.split("\t")[:2] for line in DOG.splitlines() if line)
    assert found_in(DOG * 3 + "".join("\t".join(cells + ["_"] * 8) + "\n" for cells in lines)) == []


@pytest.mark.parametrize("seed", range(25))
def test_variations_against_plain_counting(seed):
    rng, text = random.Random(seed), ""
    for _ in range(25):
        count = rng.randint(1, 6)
        lines = conllu(random_tree(rng, count), rng.choices("abcd", k=count)).splitlines(True)
        text += "".join(line.replace("\tX\t", "\tY\t", rng.random() < 0.1) for line in lines)
    treebank, trigrams, words = treebank_of(text), defaultdict(list), []
    for sentence in treebank:
        padded = ("", *sentence.forms, "")
        for place, word in enumerate(sentence.words):
            trigrams[padded[place : place + 3]].append(len(words))
            words.append((sentence.forms, place, word))
    found = find_variations(treebank, Task())
    for one in found:
        for variant in one.variants:
            for forms, place, word in (words[number] for number in variant.words):
                assert forms[place - one.nucleus :][: len(one.phrase)] == one.phrase
                assert one.field == "head" or getattr(word, one.field) == variant.value
    told = {w for one in found if one.field == "upos" for v in one.variants for w in v.words}
    for uses in trigrams.values():
        assert len({words[number][2].upos for number in uses}) == 1 or told & set(uses)


def test_near_twins_against_every_single_edit():
    texts = ["".join(letters) for size in range(5) for letters in product("abc", repeat=size)]
    for one in texts:
        cuts = [(one[:n], one[n:]) for n in range(len(one) + 1)]
        near = {a + c + b[skip:] for a, b in cuts for c in ("", *"abc") for skip in (0, 1)}
        near |= {a + b[:2][::-1] + b[2:] for a, b in cuts}
        assert {t for t in texts if are_near_twins(one, t)} == near & set(texts) - {one}
