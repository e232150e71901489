"""CoNLL-U Plus and PARSEME's cupt, to and from CoNLL-U."""

import pytest

from parser_core import open_treebank
from tests.support import conllu

HEADER = "# global.columns = ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC PARSEME:MWE\n"
CUPT = (
    f"{HEADER}# source_sent_id = . . s1\n# text = Give in\n"
    "1\tGive\tgive\tVERB\t_\t_\t0\troot\t_\t_\t1:VPC.full\n2\tin\tin\tADP\t_\t_\t1\tdep\t_\tA=B\t1\n\n"
)


@pytest.fixture
def convert(kozue, tmp_path):
    def run(text, source, target):
        (tmp_path / source).write_text(text)
        status, _, said = kozue("convert", tmp_path / source, tmp_path / target)
        assert status == 0
        return (tmp_path / target).read_text(), said

    return run


@pytest.mark.parametrize(
    ("source", "target"), [("a.cupt", "b.cupt"), ("a.cupt", "b.conllup"), ("a.conllup", "b.cupt")]
)
def test_conllu_plus_keeps_its_columns(convert, source, target):
    assert convert(CUPT, source, target) == (CUPT, "")


def test_conllu_becomes_cupt_without_a_claim_about_expressions(convert, kozue, tmp_path):
    text, _ = convert(conllu([0]) * 2, "a.conllu", "b.cupt")
    line = conllu([0]).replace("\n\n", "\t_\n\n")
    assert text == HEADER + "".join(
        f"# source_sent_id = . . {n}\n# text = w1\n{line}" for n in "12"
    )
    assert kozue("validate", tmp_path / "b.cupt")[0] == 0


def test_cupt_becomes_conllu_and_comes_back(convert, kozue, tmp_path):
    text, said = convert(CUPT * 2, "a.cupt", "b.conllu")
    assert "PARSEME:MWE" in said and "global.columns" not in text
    assert kozue("validate", tmp_path / "b.conllu")[0] == 0
    assert [s.metadata("sent_id") for s in open_treebank(tmp_path / "b.conllu")] == ["s1", "s1-2"]
    convert(text, "b.conllu", "c.cupt")
    assert [s.tokens for s in open_treebank(tmp_path / "c.cupt")] == [
        sentence.tokens for sentence in open_treebank(tmp_path / "a.cupt")
    ]


def test_a_bar_does_not_part_a_value_in_misc(convert):
    text, _ = convert("# global.columns = ID FORM HEAD X:Y\n1\ta\t0\tb|c\n\n", "a", "b.conllu")
    assert text == "1\ta\t_\t_\t_\t_\t0\t_\t_\tX:Y=b%7Cc\n\n"
