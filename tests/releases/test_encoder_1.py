"""An encoder's model of version 1, which learnt made-up sentences and was then thinned."""

from parser_core.encoder.model import load_model
from tests.support import treebank_of


def test_it_opens_without_the_extra(released):
    released("encoder-1")
    model = load_model("model.npz")
    assert model.encoder == "sentence-transformers/all-MiniLM-L6-v2"
    assert model.lemmatizer.lemma("foxs", "N", "Num=Pl") == "fox"


def test_it_gives_what_it_gave(released, kozue, small_encoder):
    released("encoder-1")
    _, output, _ = kozue("parse", "--text", "cats chase dog today outside", "--model", "model.npz")
    assert [(w.lemma, w.upos, w.feats, w.head, w.deprel) for w in treebank_of(output)[0].words] == [
        ("cat", "N", "Num=Pl", "2", "subj"),
        ("chase", "V", "_", "0", "Pred"),
        ("dog", "N", "Num=Sg", "2", "comp:obj"),
        ("today", "Adv", "_", "2", "mod@time"),
        ("outside", "Adv", "_", "3", "mod"),
    ]
