import json
import subprocess
import sys

import pytest

from gui import system_libraries
from parser_core.chart.parsing import STRATEGIES
from parser_core.transitions.catalogue import SYSTEMS
from tests.support import ROOT, conllu


@pytest.fixture
def mixed(tmp_path):
    path = tmp_path / "mixed.conllu"
    path.write_text(conllu([2, 0]) + conllu([3, 0, 2, 1]) + conllu([0, 7]) + conllu([0, "_"]))
    return path


def records(output):
    return [json.loads(line) for line in output.splitlines()]


def test_trace_gives_steps_or_a_reason_for_each_sentence(kozue, mixed):
    status, output, _ = kozue("trace", mixed, "--json", "--system", "arc-standard")
    first, *others = records(output)
    assert (status, first["sentence"], first["embedding_depth"]) == (0, 1, 1)
    assert first["steps"][:2] == [{"action": "SHIFT", "depth": 1}, {"action": "SHIFT", "depth": 2}]
    assert [set(record) for record in others] == [{"sentence", "skipped"}] * 3
    for record, cause in zip(
        others, ("non-projective", "line 10", "word 2 has no head"), strict=True
    ):
        assert cause in record["skipped"]


def test_trace_lifts_on_request_and_is_readable_by_default(kozue, mixed):
    assert records(kozue("trace", mixed, "--json", "--lift", "--sentence", 2)[1])[0]["lifted"]
    assert "LEFT-PRED       1  w1" in kozue("trace", mixed, "--sentence", 1)[1]


def test_chart(kozue):
    assert records(kozue("chart", "角から3軒目に行く", "--grammar", "paper", "--json")[1]) == [
        {
            "words": ["角", "から", "3軒目", "に", "行く"],
            "first": [[[[0, 1], 2], 3], 4],
            "solutions": 2,
            "complete": True,
        }
    ]
    assert kozue("chart", "N P V", "--categories")[1].startswith("[[N P] V]\n")
    fragments = records(kozue("chart", "P N P V", "--categories", "--json")[1])[0]
    assert (fragments["first"], fragments["complete"]) == ([0, [[1, 2], 3]], False)


def test_chart_answers_each_line_of_its_input_even_after_a_bad_one(kozue):
    lines = "猫が走る\r\nhello there\r\n\r\n犬の家\r\n".encode("cp932")
    status, output, errors = kozue("chart", "-", "--json", stdin=lines)
    assert [record["complete"] for record in records(output)] == [True, False, True]
    assert status == 1
    assert "line 2" in errors


@pytest.mark.parametrize(
    ("arguments", "status", "cause"),
    [
        (["trace", "missing.conllu"], 1, "missing.conllu: No such file"),
        (["trace", "{}", "--sentence", "9"], 1, "no sentence 9"),
        (["trace", "{}", "--encoding", "nope"], 1, "not a known encoding"),
        (["chart", "I saw a girl"], 1, "lacks: I, saw"),
        (["chart", "one one two three four five six"], 1, "lacks: one, two, three, four (+2)."),
        (["missing.conllu"], 1, "No such file"),
        (["trace", "{}", "--sentence", "0"], 2, "1 or more"),
        (["trace", "{}", "--system", "nope"], 2, "left-corner"),
        (["chart", "N", "--strategy", "nope"], 2, "generation-order"),
        (["tarce", "{}"], 2, "neither a command nor a file"),
    ],
)
def test_bad_input_is_1_and_bad_usage_is_2(kozue, mixed, arguments, status, cause):
    result = kozue(*(argument.format(mixed) for argument in arguments))
    assert result[:2] == (status, "")
    assert cause in result[2]
    assert status == 2 or result[2].count("\n") == 1


def test_help_names_every_system_and_strategy(kozue):
    for command, names in (("trace", SYSTEMS), ("chart", STRATEGIES)):
        text = "".join(kozue(command, "--help")[1].split())
        assert all(name in text for name in names)


@pytest.mark.parametrize(
    ("arguments", "unwanted"),
    [
        (["--help"], "numba PySide6"),
        (["export", "--help"], "numba PySide6"),
        (["chart", "猫"], "PySide6"),
    ],
)
def test_commands_load_no_more_than_they_need(arguments, unwanted):
    script = f"""
import sys, main
try:
    main.main()
finally:
    assert not set({unwanted.split()}) & set(sys.modules)
"""
    assert (
        subprocess.run([sys.executable, "-c", script, *arguments], cwd=ROOT, check=False).returncode
        == 0
    )


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux lacks Qt's libraries")
@pytest.mark.parametrize(
    ("release", "line"),
    [
        ({"ID": "ubuntu", "ID_LIKE": "debian"}, "apt-get install -y libxcb-cursor0\n"),
        ({"ID": "fedora"}, "dnf install -y 'libxcb-cursor.so.0()(64bit)'\n"),
        ({"ID": "arch"}, "xcb-util-cursor\n"),
    ],
)
def test_a_missing_library_gets_the_line_that_installs_it(kozue, monkeypatch, release, line):
    monkeypatch.setenv("QT_QPA_PLATFORM", "xcb")
    monkeypatch.setattr(system_libraries, "_loads", lambda library: "cursor" not in library)
    monkeypatch.setattr("platform.freedesktop_os_release", lambda: release)
    status, _, errors = kozue()
    assert status == 1
    assert errors.endswith(line)
