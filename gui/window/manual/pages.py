"""Finds the manual's pages, follows their links and turns them into HTML."""

from __future__ import annotations

import posixpath
import re
from collections import Counter
from html import unescape
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

from parser_core.support import bundled

CONTENTS, GETTING_STARTED, GLOSSARY = "README.md", "getting-started.md", "glossary.md"
_DOCS = "docs"
_FALLBACK = "window.md"


class Place(NamedTuple):
    """Names a file by its path from the top of the project, and a heading in it."""

    path: str
    anchor: str = ""


class Page(NamedTuple):
    """Holds a page as HTML, with its title and the anchors of its headings."""

    title: str
    html: str
    anchors: frozenset[str]


def file_of(path: str) -> Path | None:
    """Finds a file in an installed wheel's copy of the manual, or else in the checkout."""
    return next(filter(Path.is_file, (bundled.MANUAL / path, bundled.ROOT / path)), None)


def source_of(path: str) -> str:
    file = file_of(path)
    return file.read_text(encoding="utf-8", errors="replace") if file else ""


def has_page(name: str) -> bool:
    return file_of(f"{_DOCS}/{name}") is not None


def place_of(topic: str, language: str) -> Place:
    """Returns where a topic such as `window.md#tree` is, in that language if possible."""
    name, _, anchor = topic.partition("#")
    return _translated(Place(f"{_DOCS}/{name}", anchor), language)


def home(language: str) -> Place:
    return place_of(next(filter(has_page, (CONTENTS, GETTING_STARTED)), _FALLBACK), language)


def _translated(place: Place, language: str) -> Place:
    """Prefers the page's translation, unless that lacks the heading that is wanted."""
    folder, name = posixpath.split(place.path)
    other = f"{_DOCS}/{language}/{name}"
    if folder != _DOCS or not file_of(other):
        return place
    is_there = not place.anchor or place.anchor in read_page(other).anchors
    return place._replace(path=other) if is_there else place


def follow(link: str, origin: str, language: str) -> Place:
    """Returns where a relative link on the page `origin` leads."""
    path, _, anchor = unquote(link).partition("#")
    target = posixpath.normpath(posixpath.join(posixpath.dirname(origin), path)) if path else origin
    # A link between a page's two languages means what it says.
    is_same_page = posixpath.basename(target) == posixpath.basename(origin)
    return Place(target, anchor) if is_same_page else _translated(Place(target, anchor), language)


def list_pages(language: str) -> dict[str, str]:
    """Maps each page's path to its title, in the order in which the contents page links to them."""
    if (anchor := file_of(f"{_DOCS}/{_FALLBACK}")) is None:
        return {}
    names = sorted(file.name for file in anchor.parent.glob("*.md"))
    linked = re.findall(r"([\w-]+\.md)[#)]", source_of(f"{_DOCS}/{CONTENTS}"))
    ordered = dict.fromkeys([CONTENTS, GETTING_STARTED, *(linked or [_FALLBACK]), *names])
    paths = (place_of(name, language).path for name in ordered if name in names)
    return {path: _title_of(source_of(path), path) for path in paths}


def _title_of(source: str, path: str) -> str:
    heading = re.search(r"(?m)^# +(.+)", source)
    return heading[1].replace("`", "").strip() if heading else posixpath.basename(path)


def read_page(path: str) -> Page:
    """Converts a page. Its headings get the anchors that GitHub gives them."""
    from markdown_it import MarkdownIt  # Not at launch.

    source, markdown = source_of(path), MarkdownIt("commonmark").enable("table")
    tokens, seen, anchors = markdown.parse(source), Counter[str](), set()
    for number, token in enumerate(tokens):
        if token.type == "heading_open":
            parts = tokens[number + 1].children or []
            text = "".join(part.content for part in parts if part.type in ("text", "code_inline"))
            stem = re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-")
            anchor = f"{stem}-{seen[stem]}" if seen[stem] else stem
            seen[stem] += 1
            anchors.add(anchor)
            token.attrSet("id", anchor)
        elif token.type == "fence":
            token.content = token.content.rstrip("\n")
    html = markdown.renderer.render(tokens, markdown.options, {})
    return Page(_title_of(source, path), html, frozenset(anchors))


def plain_text_of(path: str) -> str:
    """Returns a page's words as a reader sees them, on one line."""
    return " ".join(unescape(re.sub(r"<[^>]*>", "", read_page(path).html)).split())
