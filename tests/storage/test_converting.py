"""A treebank is converted between formats."""

import gzip

from tests.support import treebank_of
from tests.treebank.samples import ENHANCED


def test_convert_between_formats(kozue, tmp_path):
    def convert(source, target, *options):
        assert kozue("convert", tmp_path / source, tmp_path / target, *options)[0] == 0
        return (tmp_path / target).read_bytes()

    (tmp_path / "a.conllu").write_text(ENHANCED)
    assert gzip.decompress(convert("a.conllu", "b.conllu.gz")).decode() == ENHANCED
    assert convert("b.conllu.gz", "c.conllup").startswith(b"# global.columns = ID FORM")
    assert convert("c.conllup", "d.conllu").decode() == ENHANCED
    assert [line.count(b"\t") for line in convert("a.conllu", "e.conllx").splitlines()] == [
        9
    ] * 7 + [0]
    (tmp_path / "x").write_text("1\tGo\t_\tV\tVB\t_\t0\tROOT\t0\tROOT\n\n")
    assert convert("x", "f.conllu").endswith(b"ROOT\t_\tPHead=0|PDeprel=ROOT\n\n")
    (tmp_path / "t.txt").write_text("ねこが走る。", encoding="cp932")
    assert treebank_of(convert("t.txt", "g.conllu", "--from-text"))[0].forms == (
        "ねこ",
        "が",
        "走る",
        "。",
    )
    assert kozue("convert", tmp_path / "x", tmp_path / "y.docx")[0] == 2
