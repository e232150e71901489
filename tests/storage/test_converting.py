"""A treebank is converted between formats."""

import gzip

from tests.support import CASES, treebank_of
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


def test_plain_text_is_split_like_a_treebank(kozue, tmp_path):
    text, out, model = tmp_path / "t.txt", tmp_path / "t.conllu", tmp_path / "fr.conllu"
    text.write_text("Mgr. Roux va au bal.")
    model.write_bytes(known := (CASES / "editing" / "french.conllu").read_bytes())
    assert kozue("convert", text, out, "--from-text", "--split-like", model)[0] == 0
    assert treebank_of(out.read_bytes())[0].forms == ("Mgr.", "Roux", "va", "à", "le", "bal", ".")
    for cause, *arguments in (
        ("--from-text", out, "--split-like", model),
        ("overwrite", model, "--from-text", "--split-like", model),
        ("t.txt", out, "--from-text", "--split-like", text),
    ):
        status, _, error = kozue("convert", text, *arguments)
        assert status != 0 and cause in error.splitlines()[-1]
    assert model.read_bytes() == known
