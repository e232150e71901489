"""Shows one sentence's differences: its words in both files, and a row for each difference."""

from __future__ import annotations

import html

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QWidget

from gui import theme
from gui.document.pointer import Pointer
from gui.panels.differences.cursor import Cursor, Entry
from gui.widgets.basics import column, plain_label, row
from gui.widgets.table import Column, Row, Table
from parser_core.comparing.alignment import Node, Version
from parser_core.comparing.differences import LINE, SENTENCE
from parser_core.support.messages import excerpt
from parser_core.treebank.spans import Span

_CONTEXT = 3  # Words on each side of those that are cut differently.
_MOST_RUNS = 3
_LONGEST_TEXT = 200


def _cells(version: Version, places: range, reach: int) -> str:
    """Writes a run of words in its context, as three cells of a table."""
    before = html.escape(" ".join(version.forms[max(0, places.start - reach) : places.start]))
    after = html.escape(" ".join(version.forms[places.stop : places.stop + reach]))
    words = html.escape(" · ".join(version.forms[place] for place in places) or "∅")
    return (
        f'<td align="right"><nobr>&nbsp;&nbsp;{before}</nobr></td>'
        f'<td align="center" bgcolor="{theme.colors()["lit"]}"><nobr>{words}</nobr></td>'
        f"<td><nobr>{after}</nobr></td>"
    )


def _versions(entries: list[Entry], chosen: Entry | None) -> list[str]:
    """Writes a row for each file: whole sentences that differ, or else words that are cut apart."""
    entry = chosen or next(iter(entries), None)
    if entry and entry.found.difference.field == SENTENCE:
        texts = (excerpt(text or "–", _LONGEST_TEXT) for text in entry.found.difference[3:])
        return [f'<td style="padding-left:8px">{html.escape(text)}</td>' for text in texts]
    cut = [own for own in entries if own.found.run]
    if not cut or not (alignment := cut[0].passage.alignment):
        return []
    first = max(0, cut.index(entry) + 1 - _MOST_RUNS) if entry in cut else 0
    runs = [own.found.run for own in cut[first : first + _MOST_RUNS] if own.found.run]
    reach = _CONTEXT if len(runs) == 1 else 1
    sides = enumerate((alignment.a, alignment.b))
    return ["".join(_cells(version, run[side], reach) for run in runs) for side, version in sides]


class DifferenceList(QWidget):
    """Lists the cursor's entries, and moves it to the one that the user chooses."""

    def __init__(self, cursor: Cursor, pointer: Pointer) -> None:
        super().__init__()
        self._cursor, self._shown = cursor, list[Entry]()
        columns = [
            Column("#", "00", is_number=True),
            Column(self.tr("Word")),
            Column(self.tr("Field"), self.tr("sentence")),
            Column(self.tr("This file")),
            Column(self.tr("Other file")),
        ]
        self.table = Table(self.tr("Differences"), columns, pointer)
        self.table.chosen.connect(cursor.choose)
        self.words = QLabel(textFormat=Qt.TextFormat.RichText, wordWrap=True)
        self.words.setMinimumWidth(50)
        self.words.setContentsMargins(6, 4, 6, 4)
        self.note = plain_label(style="muted", wraps=True)
        foot = row(self.note, margins=(8, 4))
        self.setLayout(column(self.words, self.table, foot, grows=self.table))
        cursor.changed.connect(self.refresh)

    def refresh(self) -> None:
        cursor = self._cursor
        if cursor.entries is not self._shown:
            entries = self._shown = cursor.entries
            self.table.replace_rows(len(entries), lambda place: self._row(entries[place]))
        self.table.show_current(cursor.place)
        versions, muted = _versions(cursor.entries, cursor.entry), theme.colors()["muted"]
        names = zip((self.tr("This file"), self.tr("Other file")), versions, strict=False)
        rows = (
            f'<tr><td style="color:{muted}"><nobr>{n}</nobr></td>{own}</tr>' for n, own in names
        )
        self.words.setText(f'<table cellspacing="1" cellpadding="2">{"".join(rows)}</table>')
        self.words.setVisible(bool(versions))
        self.note.setText(self._advice())

    def _advice(self) -> str:
        entry = self._cursor.entry
        if not self._cursor.entries:
            return self.tr(
                "This sentence is the same in both files. D goes to the next difference."
            )
        if entry and entry.found.difference.field == SENTENCE:
            if not entry.passage.b:
                return self.tr("The other file lacks this sentence. O deletes it here.")
            if not entry.passage.a:
                return self.tr("Only the other file has this sentence. O adds it here.")
            if entry.passage.alignment:
                return self.tr("The other file has other sentence breaks (‖). O takes them.")
            return self.tr("One of the files cannot read this sentence. O takes the other file's.")
        return self.tr("D goes to the next difference, O takes its value, Shift+O the whole tree.")

    def _head(self, version: Version, node: Node, head: str) -> str:
        target = version.tokens.get(Node(node.sentence, head))
        return f"{head} {target.form}" if target else self.tr("0 (root)") if head == "0" else head

    def _row(self, entry: Entry) -> Row:
        passage, ((number, word, field, a, b), own, other, run) = entry
        alignment, form, spans = passage.alignment, "", tuple[Span, ...]()
        if number is not None and word is not None:
            sentence = passage.a[number - passage.pair.a.start]
            count = len(run.a) if run else 1
            form, spans = (
                " ".join(sentence.forms[word : word + count]),
                sentence.spans[word : word + count],
            )
        if field == "head" and alignment and own and other and a and b:
            a, b = self._head(alignment.a, own, a), self._head(alignment.b, other, b)
        whole = a or "–", b or "–"
        if field in ("feats", "misc") and a and b:  # What they share would hide the rest.
            mine, theirs = a.split("|"), b.split("|")
            a, b = (
                "|".join(e for e in x if e not in y) for x, y in ((mine, theirs), (theirs, mine))
            )
        names = {SENTENCE: self.tr("sentence"), LINE: self.tr("line")}
        name = self.tr("words") if run else names.get(field, field.upper())
        cells = (entry.token_id or "", form, name, a or "–", b or "–")
        colors = ("muted", "ink", "muted", "ink", "blue")
        return Row(cells, colors, spans, lambda: "\n".join(whole))
