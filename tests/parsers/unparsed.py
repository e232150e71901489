"""Takes the trees out of a treebank, so that a parser can be given it."""

from dataclasses import replace

from parser_core.parsers.conllu_output import as_conllu
from parser_core.treebank.sentence import Sentence
from tests.support import treebank_of


def blanked(text):
    def blank(token):
        return replace(token, head="_", deprel="_")

    sentences = (Sentence(tuple(map(blank, s.tokens)), s.comments) for s in treebank_of(text))
    return b"".join(map(as_conllu, sentences))
