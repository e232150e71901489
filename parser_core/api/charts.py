"""Offers the chart parser to callers in Python."""

from __future__ import annotations

import os

from parser_core.analysis.studied_sentence import parse_text, setup_of
from parser_core.chart.parsing import ChartParse


def chart_parse(
    text: str,
    *,
    grammar: str | os.PathLike[str] | None = None,
    strategy: str | None = None,
    start: str | None = None,
    categories: bool = False,
    checks: bool = True,
) -> ChartParse:
    """Parses a sentence or, with `categories`, a string such as "N P N P V"."""
    setup = setup_of(grammar or ("paper" if categories else "japanese"), strategy, start, checks)
    return parse_text(text, setup, categories)
