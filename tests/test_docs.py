"""Runs the examples in the fenced blocks of every page, and the notebook."""

import doctest
import os
import re
import shlex
import shutil
import subprocess
import sys

import pytest

import parser_core
from tests.support import DATA, ROOT

PAGES = [*sorted(ROOT.glob("README*.md")), *sorted((ROOT / "docs").rglob("*.md"))]
SAMPLE = ROOT / "resources" / "sample.conllu"
_FENCE = re.compile(r"^( *)```(\w*)\n(.*?)^\1```", re.MULTILINE | re.DOTALL)
_PROGRAM = re.compile(r"(?<![\w/.-])(?:\.venv/bin/)?kozue(?= |$)")
_SHELLS = ("", "sh", "bash", "shell", "console")


def examples_of(text):
    """Lists ("python", a block) and ("shell", a line). CI installs in its own way."""
    found = []
    for indent, language, block in _FENCE.findall(text):
        lines = [line.removeprefix(indent) for line in block.replace("\\\n", " ").splitlines()]
        if language in ("python", "pycon", "py"):
            found.append(("python", re.sub(f"(?m)^{indent}", "", block)))
        elif language in _SHELLS:
            prompted = [line[2:] for line in lines if line.startswith("$ ")]
            lines = [line for line in prompted or lines if line and "pip install" not in line]
            if any(map(_PROGRAM.search, lines)):
                found += [("shell", _PROGRAM.sub("kozue", line)) for line in lines]
    return found


def run_python(block, names):
    if ">>>" not in block:
        exec(block, names)
        return
    test = doctest.DocTestParser().get_doctest(block, names, "the page", None, 0)
    report = []
    result = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(
        test, out=report.append, clear_globs=False
    )
    assert not result.failed, "".join(report)
    names.update(test.globs)


def run_shell(line, kozue):
    words = shlex.split(line, comments=True)
    if words[:1] == ["kozue"] and not {"|", ">", ">>", "<", "&&"} & {*words}:
        status, output, errors = kozue(*words[1:])
        has_found_problems = words[1:2] == ["validate"] and status == 1 and output
        assert status == 0 or has_found_problems, (line, errors)
    elif words:
        program = shlex.join([sys.executable, str(ROOT / "main.py")])
        subprocess.run(
            ["bash", "-eo", "pipefail", "-c", f'kozue() {{ {program} "$@"; }}\n{line}'], check=True
        )


@pytest.fixture
def as_in_a_checkout(tmp_path, monkeypatch):
    (tmp_path / "resources").mkdir()
    shutil.copy(SAMPLE, tmp_path / "resources")
    shutil.copytree(ROOT / "docs" / "examples", tmp_path / "docs" / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("gui.launch.open_window", lambda files: 0)


@pytest.mark.parametrize(
    "page",
    [page for page in PAGES if examples_of(page.read_text(encoding="utf-8"))],
    ids=lambda page: str(page.relative_to(ROOT)),
)
def test_a_page_s_examples_run(page, as_in_a_checkout, kozue, qapp):
    names = {}
    for kind, example in examples_of(page.read_text(encoding="utf-8")):
        for name in re.findall(r"\b[a-z]+_\w+-ud-\w+\.conllu", example):
            # Without the public treebanks, the sample stands in for them.
            shutil.copyfile(DATA / "ud" / name if (DATA / "ud" / name).exists() else SAMPLE, name)
        if kind == "python":
            run_python(example, names)
        else:
            run_shell(example, kozue)


def test_examples_are_found_in_each_form_and_a_wrong_one_fails(as_in_a_checkout, kozue):
    page = (
        "1. A step:\n   ```console\n   $ .venv/bin/kozue trace \\\n   x\n   output\n   ```\n"
        "```\nS -> NP VP\n```\n```python\n>>> 1\n2\n```\n"
    )
    (_, line), (_, block) = examples_of(page)
    assert line.split() == ["kozue", "trace", "x"]
    with pytest.raises(AssertionError):
        run_shell(line, kozue)
    with pytest.raises(AssertionError):
        run_python(block, {})


def test_the_api_page_covers_the_api():
    page = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")
    assert [name for name in parser_core.__all__ if f"`{name}" not in page] == []


def test_the_notebook_runs_to_its_plot(monkeypatch, tmp_path):
    import nbformat
    from nbclient import NotebookClient

    monkeypatch.setenv("PYTHONPATH", str(ROOT), prepend=os.pathsep)
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    monkeypatch.delenv("QT_QPA_PLATFORM")
    folder = ROOT / "docs" / "examples"
    notebook = nbformat.read(folder / "memory-load.ipynb", as_version=4)
    NotebookClient(notebook, timeout=600, resources={"metadata": {"path": folder}}).execute()
    shown = [
        output.get("data", {}) for cell in notebook.cells for output in cell.get("outputs", [])
    ]
    assert sum("image/svg+xml" in data for data in shown) == 2
    assert "image/png" in shown[-1]


def test_links_lead_somewhere():
    for page in PAGES:
        for target in re.findall(r"\]\(([\w./-]+)[#)]", page.read_text(encoding="utf-8")):
            assert (page.parent / target).exists(), (page, target)
