"""Models that give dependency trees, of whatever kind."""

from __future__ import annotations

from parser_core.learning.model import load_model as load_parser
from parser_core.learning.parsing import parse as parse_with

__all__ = ["load_parser", "parse_with"]
