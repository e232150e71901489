"""A user's modules may have the names of Kozue's top-level ones."""

import os
import subprocess
import sys
import tomllib

import pytest

from tests.support import ROOT

_NAMES = ("resources", "gui", "main", "tests")


@pytest.fixture(params=["{}.py", "{}/__init__.py"])
def run_beside_own_modules(request, tmp_path):
    for name in _NAMES:
        path = tmp_path / request.param.format(name)
        path.parent.mkdir(exist_ok=True)
        path.write_text("OWNER = 'user'\n")

    def run(script, *arguments):
        (tmp_path / "script.py").write_text(script, encoding="utf-8")
        done = subprocess.run(
            [sys.executable, "script.py", *arguments],
            cwd=tmp_path,
            env=os.environ | {"PYTHONPATH": str(ROOT)},
            capture_output=True,
            encoding="utf-8",
            check=False,
        )
        assert (done.returncode, done.stderr) == (0, "")
        return done.stdout

    return run


def test_the_library_finds_its_files_and_leaves_the_user_s_modules_alone(run_beside_own_modules):
    script = f"""
from parser_core import chart_parse
from parser_core.analysis.tree_models import load_parser
print(chart_parse("N P V", categories=True).solutions, load_parser("ja-shift-reduce").parser)
print(*(__import__(name).OWNER for name in {_NAMES}))
"""
    assert run_beside_own_modules(script).split() == ["1", "shift-reduce", *["user"] * 4]


def test_the_installed_command_starts(run_beside_own_modules):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    module, function = project["scripts"]["kozue"].split(":")
    script = f"import sys\nfrom {module} import {function}\nsys.exit({function}())"
    assert "1 solution as S" in run_beside_own_modules(script, "chart", "N P V", "--categories")
