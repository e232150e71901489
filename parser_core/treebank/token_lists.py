"""Converts between sentences and the `conllu` package's TokenLists, without losing anything."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import conllu
from conllu.exceptions import ParseException
from conllu.parser import DEFAULT_FIELD_PARSERS
from conllu.serializer import serialize_field

_ALIASES = {"upostag": "upos", "xpostag": "xpos"}
_SPELLINGS = "kozue_comments"  # On a TokenList: how each comment was spaced in its file.


def _value(name: str, cell: str) -> Any:
    """Reads a cell as `conllu` does, unless that would change it."""
    if name not in DEFAULT_FIELD_PARSERS:
        return cell
    try:
        value = DEFAULT_FIELD_PARSERS[name]([cell], 0)
    except ParseException:
        return cell
    if isinstance(value, dict) and serialize_field(value) != cell:  # `conllu` cuts at a second =.
        value = dict(entry.partition("=")[::2] for entry in cell.split("|"))
    return value if serialize_field(value) == cell else cell


def _comment(key: object, value: object) -> str:
    return f"# {key}" if value is None or value == "" else f"# {key} = {value}"


def to_tokenlist(
    columns: Sequence[str], rows: Iterable[Sequence[str]], comments: Iterable[str]
) -> conllu.TokenList:
    """Makes a TokenList. A comment with no value or a repeated key becomes a key as a whole."""
    metadata, spellings = conllu.Metadata(), {}
    for comment in comments:
        name, _, value = (part.strip() for part in comment[1:].partition("="))
        if not (name and value) or name in metadata:
            name, value = comment[1:].strip(), ""
        while name in metadata:
            name += " "
        metadata[name] = value or None
        spellings[_comment(name, value)] = comment
    tokens = [
        conllu.Token({name: _value(name, cell) for name, cell in zip(columns, row, strict=False)})
        for row in rows
    ]
    tokenlist = conllu.TokenList(tokens, metadata, default_fields=tuple(columns))
    setattr(tokenlist, _SPELLINGS, spellings)
    return tokenlist


def comments_of(tokenlist: object) -> list[str]:
    spellings = getattr(tokenlist, _SPELLINGS, {})
    lines = (_comment(*entry) for entry in (getattr(tokenlist, "metadata", None) or {}).items())
    return [spellings.get(line, line) for line in lines]


def cells_of(token: Mapping[str, Any]) -> dict[str, str]:
    """Writes a token's values by column. An empty one is `_`."""
    names = (str(name).lower() for name in token)
    return {
        _ALIASES.get(name, name): ("" if value == [] else serialize_field(value)) or "_"
        for name, value in zip(names, token.values(), strict=True)
    }
