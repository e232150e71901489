import ast
import shutil
from string import Formatter
from xml.etree import ElementTree

from PySide6.QtCore import QTranslator

from tests.support import ROOT
from tests.translation.catalogue import SOURCE, update


def entries(path):
    return {
        (context.findtext("name"), entry.findtext("source"), entry.findtext("comment")): entry.find(
            "translation"
        )
        for context in ElementTree.parse(path).getroot()
        for entry in context.iter("message")
    }


def fields(text):
    return {(name, spec) for _, name, spec, _ in Formatter().parse(text) if name is not None}


def test_lupdate_sees_every_call():
    """It misses one inside an f-string."""
    known = {source for _, source, _ in entries(SOURCE)}
    for path in ROOT.glob("gui/**/*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and getattr(node.func, "attr", "") == "tr":
                assert ast.literal_eval(node.args[0]) in known, path


def test_every_text_is_translated_and_compiled(qapp, tmp_path):
    update(fresh := shutil.copy(SOURCE, tmp_path))
    compiled, found = QTranslator(), entries(fresh)
    assert compiled.load(str(SOURCE.with_suffix(".qm"))) and len(found) > 800
    for (context, source, comment), translation in found.items():
        assert translation.text and not translation.get("type"), source
        assert fields(translation.text) == fields(source), source
        assert compiled.translate(context, source, comment) == translation.text, source
