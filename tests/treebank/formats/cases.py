"""Locates the files that other tools wrote, and what each must read as."""

import json

from tests.support import ROOT

CASES = ROOT / "tests" / "cases" / "reading"


EXPECTED = json.loads((CASES / "expected.json").read_text(encoding="utf-8"))
