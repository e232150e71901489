"""`python -m tests.translation.catalogue` brings the Japanese catalogue up to date and compiles it.

lupdate finds the window's `tr()` calls. The library's `Message`s are collected here for it.
"""

import ast
import subprocess
import sys
import tempfile
from pathlib import Path

from resources import TRANSLATIONS
from tests.support import ROOT

SOURCE = TRANSLATIONS / "kozue_ja.ts"
# What makes a Message → which argument is its template.
_MAKERS = {"Message": 0, "refusal": -1, "refuse": 0, "_refuse": 0, "fail": 0, "expect": 1}


def _texts(node, scopes):
    """The literals that an expression may stand for."""
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        yield node.value
    elif isinstance(node, ast.IfExp):
        yield from (text for branch in (node.body, node.orelse) for text in _texts(branch, scopes))
    elif isinstance(node, ast.Dict | ast.Tuple):
        items = node.values if isinstance(node, ast.Dict) else node.elts
        yield from (text for item in items for text in _texts(item, scopes))
    elif isinstance(node, ast.Subscript):
        yield from _texts(node.value, scopes)
    elif isinstance(node, ast.Name):
        for inner in ast.walk(scopes[0] if node.id.isupper() else scopes[-1]):
            if isinstance(inner, ast.Assign) and ast.unparse(inner.targets[0]) == node.id:
                yield from _texts(inner.value, scopes)


def _calls(node, scopes):
    name = ast.unparse(node.func).removeprefix("self.") if isinstance(node, ast.Call) else ""
    if name in _MAKERS and (name != "expect" or isinstance(node.func, ast.Attribute)):
        yield node.args[_MAKERS[name]], scopes
    for child in ast.iter_child_nodes(node):
        yield from _calls(child, [*scopes, child] if isinstance(child, ast.FunctionDef) else scopes)


def templates():
    found = set()
    for path in sorted([*ROOT.glob("gui/**/*.py"), *ROOT.glob("parser_core/**/*.py")]):
        module = ast.parse(path.read_text(encoding="utf-8"))
        is_for_window = path.parent.name not in ("cli", "api")
        for template, scopes in _calls(module, [module]) if is_for_window else ():
            texts = set(_texts(template, scopes))
            if not texts and getattr(scopes[-1], "name", "") not in _MAKERS:
                raise ValueError(f"{path}:{template.lineno}: this template cannot be collected")
            found |= texts
    return sorted(found)


def _run(tool, *arguments):
    program = Path(sys.executable).with_name(f"pyside6-{tool}")
    subprocess.run([program, "-silent", *arguments], check=True)


def update(catalogue):
    with tempfile.TemporaryDirectory() as folder:
        stub = Path(folder, "messages.py")
        escaped = (
            t.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") for t in templates()
        )
        stub.write_text(
            "".join(f'QT_TRANSLATE_NOOP("Message", "{t}")\n' for t in escaped), encoding="utf-8"
        )
        sources = sorted(ROOT.glob("gui/**/*.py"))
        _run("lupdate", "-no-obsolete", "-locations", "none", *sources, stub, "-ts", catalogue)


if __name__ == "__main__":
    update(SOURCE)
    _run("lrelease", SOURCE)
