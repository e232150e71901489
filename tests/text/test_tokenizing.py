"""Plain text is cut into sentences and words."""

import random

from parser_core import open_treebank
from parser_core.japanese.characters import composed
from parser_core.support.threads import Task
from parser_core.text.conventions import conventions_of
from parser_core.text.tokenizing import sentences_of
from parser_core.treebank.sentence import Sentence, Token
from tests.support import CASES


def test_plain_text_follows_ewt_s_habits_and_sudachi():
    text = (
        "Dr. Lee doesn't like John's e-mail, I cannot say. "
        "It's well-known (see www.a.org)! 3.5%?\r\n猫が走る。犬も。\nनमस्ते दुनिया"
    )
    sentences = list(sentences_of(text))
    assert [" ".join(sentence.forms) for sentence in sentences] == [
        "Dr. Lee does n't like John 's e-mail , I can not say .",
        "It 's well - known ( see www.a.org ) !",
        "3.5 % ?",
        "猫 が 走る 。",
        "犬 も 。",
        "नमस्ते दुनिया",
    ]
    assert "".join(s.text for s in sentences).replace(" ", "") == "".join(text.split())


def cut(text, conventions=None):
    return [" ".join(sentence.forms) for sentence in sentences_of(text, conventions)]


def test_other_languages_get_no_english_rules():
    assert cut("Geht's dir gut? Wie gonna z.B. Baden-Baden. „Ja.“ Nein") == [
        "Geht's dir gut ?",
        "Wie gonna z.B. Baden-Baden .",
        "„ Ja . “",
        "Nein",
    ]
    assert cut("Il dit « l'homme dort. » Puis É. Zola part aujourd'hui.") == [
        "Il dit « l' homme dort . »",
        "Puis É. Zola part aujourd'hui .",
    ]
    assert cut("Τι κάνεις; Καλά.") == ["Τι κάνεις ;", "Καλά ."]


def test_a_treebank_gives_multiword_tokens_and_abbreviations():
    french = conventions_of(open_treebank(CASES / "editing" / "french.conllu"), Task())
    text = "Au marché du village, Mgr. Roux viendra-t-il ? L'eau manque."
    first, second = sentences_of(text, french)
    assert " ".join(first.forms) == "À le marché de le village , Mgr. Roux viendra -t-il ?"
    assert [token.form for token in first.tokens if token.word_range] == ["Au", "du"]
    assert f"{first.text} {second.text}" == text
    for own in ("Dr. Lee doesn't like the well-known au pair.", "猫が走る。"):
        assert cut(own, french) == cut(own)


def test_a_clitic_is_split_from_a_verb_that_the_treebank_lacks():
    def with_clitic(verb):
        return Sentence((Token("1-2", f"{verb}lo"), Token("1", verb), Token("2", "lo")))

    known = [*map(with_clitic, ["comprar", "mirar", "tomar"]), Sentence((Token("1", "cielo"),))]
    assert cut("Pintarlo cielo pelo", conventions_of(known, Task())) == ["Pintar lo cielo pelo"]


def test_no_character_is_lost(data):
    hebrew = conventions_of(list(open_treebank(data / "ud" / "he_htb-ud-dev.conllu"))[:99], Task())
    rng = random.Random(1)
    for _ in range(300):
        text = "שלום " + "".join(rng.choices("והבלם  aLİß9.,-'\"»)?:\u0301\u200d_#", k=20))
        for conventions in (None, hebrew):
            found = list(sentences_of(text, conventions))
            assert "".join(s.text for s in found).replace(" ", "") == composed(text).replace(
                " ", ""
            )
            assert all(form.strip() for sentence in found for form in sentence.forms)
