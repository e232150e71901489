import pytest

from parser_core.editing.entries import EntryCompletions, tidied
from parser_core.support.threads import Task
from tests.support import treebank_of
from tests.validation.test_consistency import DOG

TREEBANK = DOG * 2 + DOG.replace("dog", "cats").replace("NN\tNumber=Sing", "NNS\tNumber=Plur")


@pytest.mark.parametrize(
    ("name", "typed", "results"),
    [
        ("feats", "^", ["Number=Plur", "Number=", "Definite=", "Degree="]),
        ("feats", "number=^", ["Number=Plur", "Number=Sing"]),
        ("feats", "Degree=Pos|de^", ["Degree=Pos|Definite="]),
        ("feats", "Number=S^ur|Degree=Pos", ["Number=Sing|Degree=Pos"]),
        ("feats", "N^x=Plur", ["Number=Plur"]),
        ("feats", "Case=^", []),
        ("misc", "s^", ["SpaceAfter="]),
    ],
)
def test_the_entry_at_the_cursor_is_completed(name, typed, results):
    treebank, text = treebank_of(TREEBANK), typed.replace("^", "")
    offers = EntryCompletions(treebank, Task()).offer(
        name, treebank[2].words[2], text, typed.index("^")
    )
    assert [offer.applied(text) for offer in offers] == results


def test_only_real_features_are_sorted():
    assert (
        tidied("feats", "NumType=Card|Number=Sing|Case=Nom|") == "Case=Nom|Number=Sing|NumType=Card"
    )
    assert tidied("feats", "sg|3|nom") == "sg|3|nom"
    assert tidied("misc", "Z=1|A=|") == "Z=1|A=|"
