"""Any damage to a valid file gives sentences, or a message with a line. CI checks bounds too."""

import contextlib
import gzip
import random
from pathlib import Path

import pytest

from parser_core import InputError, chart_parse, open_treebank
from parser_core.analysis.studied_sentence import StudiedSentence
from parser_core.chart.grammar_file import load_grammar
from parser_core.editing.draft import Draft, Splice
from parser_core.parsers.conllu_output import readable, written
from parser_core.parsers.features.word_table import Text
from parser_core.parsers.model import load_model, save_model
from parser_core.parsers.parsing import Search, parse
from parser_core.search.query import search
from parser_core.storage.converting import TARGETS, converted
from parser_core.storage.recovery import recover
from parser_core.storage.saving import encoded
from parser_core.storage.working_copy import WorkingCopy
from parser_core.support.threads import Task
from parser_core.transitions.memory_load import measure_load
from parser_core.validation.checker import Checker
from resources import GRAMMARS
from tests.parsers.toy import toy_model
from tests.support import ROOT
from tests.treebank.formats.cases import CASES, EXPECTED
from tests.treebank.samples import SAMPLES

PIECES = [
    *(bytes([byte]) for byte in b"\t\n\r ()#*+@_-.\\\"'019|=[],\0\xff\xe3"),
    *(
        b"\n\n",
        b"EOS\n",
        b"* 0 -1D\n",
        b"99999999999999999999",
        b"\xef\xbb\xbf",
        b"->",
        b"(ID",
        b"-1",
    ),
    "\u2028\u3000٣".encode(),
]


def mutated(rng, data):
    for _ in range(rng.choice([1, 1, 2, 5])):
        start = rng.randint(0, len(data))
        end = min(len(data), start + rng.choice([0, 1, 1, 2, 12]))
        lines = data.split(b"\n")
        one, other = rng.randrange(len(lines)), rng.randrange(len(lines))
        data = rng.choice(
            [
                data[:start] + rng.choice(PIECES) + data[end:],
                data[:start] + rng.choice(PIECES) + data[end:],
                data[:start] + data[end:],
                data[:start],
                b"\n".join([*lines[:one], lines[other], *lines[one:]]),
                b"\n".join(lines[:one] + lines[one + 1 :]),
            ]
        )
    return data


def use(treebank, path, rng):
    task, draft, lines = Task(), Draft.of(treebank), treebank.source.data.count(b"\n") + 1
    assert b"".join(encoded(draft, treebank.encoding)) == path.read_bytes()
    assert b"".join(draft.chunks()) == treebank.source.data
    for number, sentence in enumerate(treebank):
        assert len(sentence.words) == treebank.index.lengths[number]
        assert 1 <= sentence.problem.line <= lines if sentence.problem else sentence.words
        StudiedSentence.of_treebank(draft[number])
    assert all(problem.line >= 1 for problem in Checker().problems(draft, task))
    measure_load(treebank, task, seed=0, threads=1)
    search(treebank, "V [upos=VERB]; W []; V -> W", task)
    text = Text.of_treebank(treebank, task)
    parses = parse(toy_model("top-down"), text, Search(), task, 1, readable(treebank))
    assert len(b"".join(written(treebank, text, parses))) >= len(treebank)
    with contextlib.suppress(InputError):
        converted(draft, path, Path("out" + rng.choice(TARGETS)))


@pytest.mark.parametrize("ending", SAMPLES)
def test_treebanks(tmp_path, ending, rounds=250):
    rng, path, opened = random.Random(ending), tmp_path / f"file.{ending}", 0
    for _ in range(rounds):
        path.write_bytes(mutated(rng, SAMPLES[ending].encode()))
        try:
            treebank = open_treebank(path)
        except InputError as error:
            assert error.line, error
        else:
            use(treebank, path, rng)
            opened += 1
    assert opened > rounds / 3


@pytest.mark.parametrize("name", EXPECTED)
def test_files_of_other_tools(tmp_path, name, rounds=40):
    rng, path = random.Random(name), tmp_path / name
    for _ in range(rounds):
        path.write_bytes(mutated(rng, (CASES / name).read_bytes()))
        try:
            treebank = open_treebank(path)
        except InputError as error:
            assert error.line, error
        else:
            use(treebank, path, rng)


def test_grammars(tmp_path):
    rng, path, parsed = random.Random(0), tmp_path / "grammar.cfg", 0
    small = [GRAMMARS / "paper.cfg", GRAMMARS / "english.cfg", *ROOT.glob("tests/releases/*/*.cfg")]
    for original in sorted(small) * 100 + [GRAMMARS / "japanese.cfg"] * 8:
        path.write_bytes(mutated(rng, original.read_bytes()))
        try:
            load_grammar(str(path))
        except InputError as error:
            assert error.line, error
            continue
        with contextlib.suppress(InputError):
            parsed += bool(chart_parse("N P N P V", grammar=path, categories=True).words)
    assert parsed > 20


def test_compressed_files_models_and_recovery_files(tmp_path):
    rng, path = random.Random(0), tmp_path / "file"
    (treebank := tmp_path / "treebank").write_text(SAMPLES["conllu"], encoding="utf-8")
    copy = WorkingCopy.of_file(treebank, None, Task())
    copy.start_journal(tmp_path / "journal")
    for number in range(2):
        copy.apply([Splice(number, 1, (copy.draft.block(1 - number),))])
    copy.journal.close()
    save_model(toy_model("shift-reduce"), tmp_path / "model")
    for whole, read in (
        (gzip.compress(treebank.read_bytes(), mtime=0), open_treebank),
        ((tmp_path / "model").read_bytes(), lambda file: load_model(str(file))),
        ((tmp_path / "journal").read_bytes(), lambda file: recover(file, Task())),
    ):
        refused = 0
        for _ in range(200):
            path.write_bytes(mutated(rng, whole))
            try:
                read(path)
            except InputError as error:
                refused += str(path) in str(error)
        assert refused > 40
