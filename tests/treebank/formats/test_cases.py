"""Files as other tools write them."""

from pathlib import Path

import pytest

from parser_core import open_treebank
from parser_core.editing import fields
from parser_core.editing.draft import Block, Draft, Splice
from parser_core.storage.converting import converted
from parser_core.support.threads import Task
from parser_core.treebank.formats.rewriting import blocks_of
from tests.support import treebank_of
from tests.treebank.formats.cases import CASES, EXPECTED

every_case = pytest.mark.parametrize("name", EXPECTED)


def saved(draft):
    return b"".join(draft.chunks())


def test_every_case_has_its_result():
    assert {path.name for path in CASES.iterdir()} == {*EXPECTED, "expected.json"}


@every_case
def test_it_reads_as_expected(name):
    treebank, expected = open_treebank(CASES / name), EXPECTED[name]
    assert [sentence.problem for sentence in treebank] == [None] * len(treebank)
    found = {
        "words": [list(sentence.forms) for sentence in treebank],
        "heads": [treebank.heads(number) for number in range(len(treebank))],
        "count": treebank.index.lengths.tolist(),
        "relations": [[w.deprel if w.head != "0" else None for w in s.words] for s in treebank],
    }
    shared = found.keys() & expected.keys()
    assert {key: found[key] for key in shared} == {key: expected[key] for key in shared} != {}


@every_case
def test_it_validates_and_saves_byte_for_byte(kozue, tmp_path, name):
    assert kozue("validate", CASES / name)[0] == 0
    assert saved(Draft.of(open_treebank(CASES / name))) == (CASES / name).read_bytes()
    assert kozue("convert", CASES / name, tmp_path / name)[0] == 0
    assert (tmp_path / name).read_bytes() == (CASES / name).read_bytes()


@every_case
@pytest.mark.parametrize("ending", ["conllu", "cupt", "conllx", "ptb"])
def test_it_converts(name, ending):
    treebank = open_treebank(CASES / name)
    data = saved(converted(Draft.of(treebank), Path(name), Path(f"out.{ending}"))[0])
    again = treebank_of(data)
    assert [[form.replace("\xa0", " ") for form in s.forms] for s in again] == [
        list(sentence.forms) for sentence in treebank
    ]
    if ending == "conllu":
        assert again.index.heads.tolist() == treebank.index.heads.tolist()
        assert {line.count(b"\t") for line in data.split(b"\n") if line[:1].isdigit()} == {9}
        assert EXPECTED[name].get("converted_has", "").encode() in data


@every_case
def test_it_can_be_edited(name):
    draft = Draft.of(open_treebank(CASES / name))
    sentence, old = draft[0], draft.block(0).data
    [retyped] = blocks_of(old.decode(), draft.base.dialect, b"\n", old)
    doubled = draft.apply([Splice(0, 0, (Block(retyped),))])[0]
    assert list(doubled.flattened(Task())) == list(treebank_of(saved(doubled)))
    assert list(treebank_of(saved(doubled))) == [sentence, *draft.base]
    if not sentence.phrases:
        moved = draft.apply([Splice(0, 1, (draft.revised(0, fields.attach(sentence, "1", "0")),))])
        assert treebank_of(saved(moved[0]))[0].heads[0] == 0
        lines = zip(saved(moved[0]).split(b"\n"), saved(draft).split(b"\n"), strict=True)
        assert sum(new != was for new, was in lines) in (1, 2)
