"""An induced grammar of version 2, trained on `sentence.conllu` with `--root-nouns PROPN`."""

from parser_core.induction.model import load_model
from tests.support import treebank_of


def test_an_induced_grammar_of_version_2_keeps_its_root_nouns(kozue, released):
    released("dmv-2")
    assert load_model("dmv.npz").constraints.root_nouns == ("PROPN",)
    status, output, _ = kozue("parse", "sentence.conllu", "--model", "dmv.npz")
    assert (status, list(treebank_of(output)[0].heads)) == (0, [0, 1])
