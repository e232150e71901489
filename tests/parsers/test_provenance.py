from functools import partial

import pytest

from parser_core import open_treebank
from parser_core.analysis.proposals import propose
from parser_core.editing.draft import Draft
from parser_core.parsers.doubts import parse_doubting
from parser_core.parsers.model import load_model
from parser_core.parsers.training.examples import Examples
from parser_core.parsers.training.provenance import card_entries, foreign_sentences, have_same_data
from parser_core.support.threads import Task
from tests.support import conllu, treebank_of


def card_of(treebank, sentences):
    examples = Examples.of([treebank], Task())
    return card_entries(examples, examples.text.sentence_of < sentences)


@pytest.mark.parametrize("name", ["en_ewt", "fi_tdt", "de_gsd", "ja_gsd", "zh_gsd", "sv_talbanken"])
def test_a_model_knows_its_own_language(data, name):
    treebank = open_treebank(data / "ud" / f"{name}-ud-dev.conllu")
    numbers = range(300, 500, 10)
    assert not foreign_sentences(card_of(treebank, 300), treebank, numbers, Task())
    for language in ("en", "ja"):
        foreign = foreign_sentences(
            load_model(f"{language}-top-down").card, treebank, numbers, Task()
        )
        assert foreign == ([] if name.startswith(language) else list(numbers))


def test_training_data_is_told_apart():
    one, other = (treebank_of(conllu(heads) * 2) for heads in ([0, 1], [2, 0]))
    assert have_same_data(card_of(one, 2), card_of(one, 2))
    assert not have_same_data(card_of(one, 2), card_of(other, 2))
    cards = [load_model(name).card for name in ("en-top-down", "en-shift-reduce", "ja-top-down")]
    assert [have_same_data(cards[0], card) for card in cards] == [True, True, False]


def test_a_proposal_keeps_deps_in_step():
    rows = [
        ("The", "0", "root", "0:root"),
        ("dog", "1", "dep", "1:dep"),
        ("ran", "1", "dep", "1:dep"),
    ]
    line = "{}\t{}\t_\t_\t_\t_\t{}\t{}\t{}\t_\n"
    draft = Draft.of(treebank_of("".join(line.format(n, *row) for n, row in enumerate(rows, 1))))
    parse = partial(parse_doubting, load_model("en-top-down"))
    [(_, made)] = propose(parse, draft, {0: draft[0]}, "m", Task())
    assert [word.deps for word in draft.read(made.block).words] == ["2:det", "3:nsubj", "0:root"]
