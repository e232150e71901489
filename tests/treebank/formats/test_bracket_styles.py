"""Bracketed files of other schools, and what stands between their trees."""

import pytest

from parser_core.editing.draft import Draft, Splice
from tests.support import treebank_of

ONE, TWO = "(S (NP (DT A) (NN cat)) (VP (VBD sat)))", "(S (NP (PRP We)) (VP (VBD won)))"


def words(text):
    treebank = treebank_of(text)
    assert [s.problem for s in treebank] == [None] * len(treebank)
    assert b"".join(Draft.of(treebank).chunks()) == text.encode()
    return " / ".join("|".join(sentence.forms) for sentence in treebank)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("(s (np I) (vp saw (np the dog)))", "I|saw|the|dog"),
        ("(frase (sn (ar el) (sus perro)) (sv (vbo ladra)))", "el|perro|ladra"),
        ("(satz (subjekt der Hund) (prädikat bellt))", "der|Hund|bellt"),
        ("( (ip-mat (np-sbj (pro hann)) (vbdi kom)) (ID x))", "hann|kom"),
        ("( (smain (su (vnw hij)) (hd (ww slaapt))))", "hij|slaapt"),
        ("(Sentence (Subject (Noun dogs)) (Predicate (Verb bark)))", "dogs|bark"),
        ("(пр (иг (сущ кот)) (гг (гл спит)))", "кот|спит"),
        ("(文 (名詞句 (名詞 猫) (助詞 が)) (動詞 寝る))", "猫|が|寝る"),
        ("(utt (w hello))\n(utt (w goodbye))\n(utt (w yes))", "hello / goodbye / yes"),
        ("(3 (2 It) (4 (2 is) (4 good)))", "It|is|good"),
        ("(the (old dog))\n((a cat) (sat down))", "the|old|dog / a|cat|sat|down"),
        ("((The dog) (gave (the cat) (a bone)))", "The|dog|gave|the|cat|a|bone"),
        (ONE.replace(" ", "\xa0"), "A|cat|sat"),
        ("(S\n\xa0\xa0(CD 1\xa01/2)\n\xa0 (NN cup))", "1\xa01/2|cup"),
        ("(I (saw (a cat)))", "I|saw|a|cat"),
        ("((太郎 の) 服)", "太郎|の|服"),
        ("(S (NP (NNP (New York))) (VP (VB (tidur))))", "New York|tidur"),
        ("(S (NP (*-1)) (VB (pergi)) (SBAR (0) (Z (-LRB-)) (CD (0))))", "pergi|(|0"),
        ("(s (np (n (kucing))) (vp (v (tidur siang))))", "kucing|tidur siang"),
        ("(S (NP (the) (dog)) (VP (barks)))", "the|dog|barks"),
        ("(S (NNP (PT Telkom)) (VB (rugi)))", "PT Telkom|rugi"),
        ("(S (A (a)) (B (b)) (C (c)) (D (d)) (NP (DT an)))", "a|b|c|d|an"),
        ("(NP (NNP (AS)) (NNP (PBB)))", "AS|PBB"),
        ("(S (NP (N học sinh)) (VP (V đi) (NP (N chợ))))", "học sinh|đi|chợ"),
        ("(S (NP the dog) (VP (V barks)))", "the|dog|barks"),
        ("(0 (1 IP (2 NP (3 PRO he)) (5 VBD ran)) (7 ID a,1))", "he|ran"),
        ("( (CP (WNP-1 0) (C 0) (IP (NP *T*-1) (VB go) (CD 0) (NN 0))))", "go|0|0"),
        ("(S (C 0) (C 12) (N dní))", "0|12|dní"),
        (
            "( (S (EDITED (RM (-DFL- \\[)) (NP (PRP I)) (IP (-DFL- \\+))) (VB go) (-DFL- N_S)))",
            "I|go",
        ),
        ("( (CODE (SYM SpeakerA1) (. .) ))\n( (INTJ (UH Yes) (-DFL- E_S)))", "Yes"),
        ("( (IP (VB go)) (ID a))\n( (CODE {COM:x}) (ID b))\n( (IP (VB stay)))", "go / stay"),
        ("(S (NP 나/NP + 는/JX)\n\t(VP (L (/SS) (VP 가/VV+다/EF) (R )/SS)))", "나는|(|가다|)"),
        ("; 나는 간다.\n(S (NP 나/NP + 는/JX) (VP 가/VV + ㄴ다/EF + ./SF))", "나는|간다."),
        ("(S (NP 1/SN + +/SW + 2/SN) (VP 자/VV))", "1+2|자"),
    ],
)
def test_words_are_told_from_labels_and_marks(text, expected):
    assert words(text) == expected


@pytest.mark.parametrize(
    "frame",
    [
        "1. {}\n2. {}\n",
        "1) {}\n\n2) {}\n",
        "(1) {}\n(2a) {}\n",
        "[1] {}\n[2] {}",
        "```\n{}\n{}\n```\n",
        "#1 {}\n#2 {}\n",
        "a. {}\nb. {}",
        "1 {}\n2 {}\n",
        "1.\n{}\n\n2.\n{}\n",
        "(1)\n{}\n\n(2)\n{}\n",
        "Tree 1: {}\nTree 2: {}\n",
        "Tree 1\n{}\nTree 2\n{}\n",
        "wsj_0001.1\t{}\nwsj_0001.2\t{}\n",
        "id\ttext\ttree\tnote\n1\tA cat sat\t{}\tgood (yes)\n2\tWe won\t{}\t\n",
        'id,tree\r\n1,"{}"\r\n2,"{}"\r\n',
        '"{}"\n"{}"\n',
        "-41.5\t{}\n-12.25 : {}\n",
        "{}\t1\n{}\t2\n",
        "Homework (week 3)\n\n1. A cat sat.\n{}\n\n2. We won.\n{}\n",
        "A/DT cat/NN sat/VBD\n\n{}\n\nWe/PRP won/VBD\n\n{}\n",
        "{}\ndet(cat-2, A-1)\nnmod:poss(sat-3', (-2)\n\n{}\n\nconj_and(won-2, 1,000-1)\n",
        "Sentence #1 (3 tokens):\nA cat sat\n[Text=A PartOfSpeech=DT]\n{}\n\n"
        "root(ROOT-0, sat-3)\n\nSentence #2 (2 tokens):\nWe won\n\nConstituency parse: \n{}\n",
        "<DOC>\n<DATE>1998 (May)</DATE>\n<S ID=1>\n{}\n</S>\n<P>\n<S ID=2>{}</S>\n</P></DOC>\n",
        '<?xml version="1.0"?>\n<!-- (c) -->\n<seg id="1"> {} </seg>\n<seg id="2">\n{}\n</seg>',
        "/*\nquery: (A\niDoms B)\n*/\n/~*\n(A) cat\n*~/\n{}\n"
        "/~*\nWe won\n(X,2)\n*~/\n{}\n/*\nhits (2)\n*/\n",
        "*x* Copyright (C) 1990 *x*\n\n{}\n% a remark (short)\n// another\n{}\n",
    ],
)
def test_what_stands_between_trees_is_placed_and_kept(frame):
    assert words(frame.format(ONE, TWO)) == "A|cat|sat / We|won"


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        (f"{ONE}\nsome other words\n{TWO}\n", 2, "“some other words” stands outside"),
        (f"1\t{ONE[:-1]}\n2\t{TWO}\n", 1, "missing: 1"),
        (f"<S ID=1>\n{ONE[:-1]}\n</S>\n<S ID=2>\n{TWO}\n</S>\n", 2, "missing: 1"),
        (f"(S (NP (NN (cat))) (VB sat) (RB down) (RB here))\n{TWO}\n", 1, "“cat” is alone"),
    ],
)
def test_what_cannot_be_placed_is_a_problem(text, line, cause):
    first, second = treebank_of(text)
    assert (first.problem.line, cause in str(first.problem.cause)) == (line, True)
    assert second.forms == ("We", "won")


@pytest.mark.parametrize(
    ("opening", "parts", "closing"),
    [
        ("<DOC>\n", [f"<S ID=1>\n{ONE}\n</S>\n", f"<S ID=2>\n{TWO}\n</S>\n"], "</DOC>\n"),
        ("id\ttree\n", [f"1\t{ONE}\n", f"2\t{TWO}\n"], ""),
        ("", [f"{ONE}\ndet(cat-2, A-1)\n", f"{TWO}\nnsubj(won-2, We-1)\n"], ""),
        ("", ["; 간다\n(VP 가/VV + ㄴ다/EF)\n", "; 잔다\n(VP 자/VV + ㄴ다/EF)\n"], ""),
    ],
)
@pytest.mark.parametrize("deleted", [0, 1])
def test_a_sentence_takes_its_own_lines_with_it(opening, parts, closing, deleted):
    draft = Draft.of(treebank_of(opening + "".join(parts) + closing))
    left = b"".join(draft.apply([Splice(deleted, 1, ())])[0].chunks()).decode()
    assert left.split() == (opening + parts[1 - deleted] + closing).split()
