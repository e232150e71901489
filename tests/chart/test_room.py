"""The cap on a chart's tables."""

import subprocess
import sys

import pytest

from parser_core import InputError, chart_parse
from parser_core.chart import room
from parser_core.chart.counting import Counts
from parser_core.chart.parsing import STRATEGIES
from parser_core.support.threads import Task
from tests.support import ROOT


@pytest.fixture
def grammar(tmp_path):
    """Each of many symbols covers every span."""

    def write(symbols):
        rules = "".join(f"S -> A{n} A{n}\nA{n} -> N\nA{n} -> A{n} N\n" for n in range(symbols))
        (tmp_path / "wide.cfg").write_text(rules)
        return tmp_path / "wide.cfg"

    return write


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_a_table_grows_up_to_the_cap_and_no_further(grammar, strategy, monkeypatch):
    options = {"categories": True, "grammar": grammar(40), "strategy": strategy}
    assert chart_parse("N " * 30, **options).solutions == 40 * 29
    monkeypatch.setattr(room, "MAX_CHART_TABLE_BYTES", 1 << 20)
    assert chart_parse("N " * 5, **options).solutions == 40 * 4
    with pytest.raises(InputError, match="the limit for a table is 1 MB"):
        chart_parse("N " * 50, **options)


def test_the_counts_have_the_cap_too(tmp_path, monkeypatch):
    (path := tmp_path / "deep.cfg").write_text("S -> N\nS -> S S\n")
    reading = chart_parse("N " * 60, categories=True, grammar=path)
    forest = reading.forests[0]
    monkeypatch.setattr(room, "MAX_CHART_TABLE_BYTES", 1 << 12)
    tables = [(forest.cells, forest.grammar.category_table(forest.words))]
    with pytest.raises(InputError, match="grows too large"):
        Counts(forest.grammar, forest.counts.places, tables, Task())


def test_the_stack_parser_refuses_a_table_of_too_many_symbols(tmp_path):
    rules = (" ".join(f"A{rule}x{n}" for n in range(20)) for rule in range(1000))
    (path := tmp_path / "many.cfg").write_text("".join(f"S -> {right}\n" for right in rules))
    with pytest.raises(InputError, match="LR table is too large"):
        chart_parse("A0x0", categories=True, grammar=path, strategy="shift-first")


_SHORT_OF_MEMORY = """
import resource, sys
import main
from parser_core import chart_parse

chart_parse("N P V", categories=True)
size = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize() + (300 << 20)
resource.setrlimit(resource.RLIMIT_AS, (size, size))
sys.exit(main.main())
"""


@pytest.mark.skipif(sys.platform != "linux", reason="the cap is Linux's")
def test_too_little_memory_is_one_line_and_the_next_sentence_is_parsed(grammar):
    arguments = ["chart", "-", "--categories", "--grammar", grammar(100)]
    done = subprocess.run(
        [sys.executable, "-c", _SHORT_OF_MEMORY, *arguments],
        cwd=ROOT,
        input="N " * 300 + "\nN N\n",
        capture_output=True,
        encoding="utf-8",
        check=False,
    )
    (error,) = done.stderr.splitlines()
    assert done.returncode == 1 and "line 1: There is not enough memory" in error
    assert "100 solutions" in done.stdout
