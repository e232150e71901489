"""What serves on a first launch must give what the kernels give."""

import random
from dataclasses import fields

import numpy as np
import pytest

from parser_core.support import stand_ins
from parser_core.support.kernels import kernel
from parser_core.support.threads import Cancelled, Task
from parser_core.transitions.catalogue import SYSTEMS
from parser_core.treebank import structure
from parser_core.treebank.formats.conll import Dialect
from parser_core.treebank.formats.conll_bounds import sentence_bounds
from parser_core.treebank.formats.conll_index import build_index
from parser_core.treebank.index import Index
from parser_core.treebank.outline import is_outline
from parser_core.treebank.source import Source
from parser_core.treebank.treebank import load_treebank
from parser_core.warmup.children import Warmup
from parser_core.warmup.groups import KERNEL_GROUPS, group_of
from tests.support import ROOT, random_tree
from tests.treebank.samples import SAMPLES
from tests.warmup.children import ColdCache

LINES = [
    *(f"{start}\ta\t_\t_\t_\t_\t0\tdep\t_\t_" for start in (1, 1, 2, 2, 10, 123, "1-2", "0.1")),
    *("", "", "", " \t", "# a", ' "# a', "\ufeff# a", "\t# a", "\ufeff1\ta", '"1"\ta', " 1 a"),
    *("1", "01\ta", "1.1\ta", "2-3\ta", "0", "x", '"', ".", "-", "0000000010", "\ufeff"),
]


class NeverDone:
    def is_due(self, module):
        return True

    def wait_for(self, module):
        pass


def while_compiling(work):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(stand_ins, "compilers", [NeverDone()])
        return work()


def test_sentences_are_found_where_the_kernel_finds_them():
    rng = random.Random(1)
    for _ in range(800):
        lines = rng.choices(LINES, k=rng.randrange(12))
        data = rng.choice(["\n", "\r\n"]).join(lines).encode()
        index = build_index(Source(data, data), Dialect(), Task())
        expected = list(zip(index.starts.tolist(), index.ends.tolist(), strict=True))
        assert list(sentence_bounds(data, Dialect())) == expected, data


def test_an_outline_of_any_format_becomes_its_index(tmp_path):
    for name, text in SAMPLES.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    cases = [p for p in (ROOT / "tests/cases/reading").iterdir() if p.suffix != ".json"]
    for path in [*tmp_path.iterdir(), *cases]:
        whole = load_treebank(path, None, Task())
        early = while_compiling(lambda path=path: load_treebank(path, None, Task()))
        for name in ("starts", "ends", "lines"):
            assert np.array_equal(getattr(early.index, name), getattr(whole.index, name)), path
        assert is_outline(early.index) and not is_outline(whole.index)
        for field in fields(Index):
            assert np.array_equal(*(getattr(t.index, field.name) for t in (early, whole))), path
        assert not is_outline(early.index)


def measured(heads):
    shape = structure.shape_of(heads)
    if shape > structure.Shape.NON_PROJECTIVE:
        return shape
    lifted = structure.lift(heads)
    traces = [s.run(heads if s.builds_crossing_arcs else lifted) for s in SYSTEMS.values()]
    logs = [(trace.log.tolist(), trace.attached_at.tolist()) for trace in traces]
    return shape, lifted, structure.binary_tree(lifted, 2).tolist(), logs


@pytest.mark.filterwarnings("error")
def test_interpreted_kernels_measure_and_trace_as_compiled_ones_do():
    rng = random.Random(2)
    for round_ in range(45):
        count = rng.randint(1, 14)
        heads = list(random_tree(rng, count))
        if round_ % 3 == 0:
            heads[rng.randrange(count)] = rng.randint(-1, count)
        assert while_compiling(lambda heads=heads: measured(heads)) == measured(heads), heads


def test_a_kernel_s_first_call_waits_for_its_compiler(monkeypatch):
    class Stopped(NeverDone):
        def wait_for(self, module):
            raise Cancelled(module)

    @kernel
    def unused(number):
        return number

    monkeypatch.setattr(stand_ins, "compilers", [Stopped()])
    with pytest.raises(Cancelled, match=__name__):
        unused(1)


def test_every_kernel_is_in_a_group():
    for path in (ROOT / "parser_core").rglob("*.py"):
        if "\n@kernel" in path.read_text(encoding="utf-8"):
            assert group_of(".".join(path.relative_to(ROOT).with_suffix("").parts)), path


def test_groups_are_compiled_one_to_a_core_and_the_awaited_first(monkeypatch, tmp_path):
    cache, warmup = ColdCache(monkeypatch, tmp_path), Warmup()
    try:
        assert cache.running == list(KERNEL_GROUPS)[:2] == ["treebank", "extended chart"]
        warmup.ask_for("induction")
        assert "induction" not in cache  # It would compile the treebank's kernels a second time.
        cache["treebank"].status = 1  # A child that fails holds nobody up.
        warmup.advance()
        assert cache.running == ["extended chart", "induction"] and warmup.has("treebank")
        cache.release()
        warmup.wait("ngram", Task())
        for _ in KERNEL_GROUPS:
            warmup.advance()
        assert not warmup.is_compiling and set(KERNEL_GROUPS) - set(cache) == {"training"}
    finally:
        warmup.stop()
    assert warmup not in stand_ins.compilers
