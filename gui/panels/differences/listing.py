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
from parser_core.comparing.alignment import Alignment, Node, Version
from parser_core.comparing.differences import LINE, SENTENCE

_CONTEXT = 3  # Words on each side of those that are cut differently.
_MOST_RUNS = 4


def _words(version: Version, places: range) -> str:
    return html.escape(" · ".join(version.forms[place] for place in places) or "∅")


def _tokenisation(alignment: Alignment) -> str:
    """Writes each run of words in its context, with this file's above the other's."""
    colors, a, b = theme.colors(), alignment.a, alignment.b
    rows = ["", ""]
    for run in alignment.runs[:_MOST_RUNS]:
        for side, (version, places) in enumerate(((a, run.a), (b, run.b))):
            reach = _CONTEXT if len(alignment.runs) <= 2 else 1
            before = " ".join(version.forms[max(0, places.start - reach) : places.start])
            after = " ".join(version.forms[places.stop : places.stop + reach])
            rows[side] += (
                f'<td align="right">&nbsp;&nbsp;{html.escape(before)}</td>'
                f'<td align="center" bgcolor="{colors["lit"]}">{_words(version, places)}</td>'
                f"<td>{html.escape(after)}</td>"
            )
    return "".join(
        f"<tr>{{{side}}}{cells.replace('{', '&#123;').replace('}', '&#125;')}</tr>"
        for side, cells in enumerate(rows)
    )


class DifferenceList(QWidget):
    """Lists the cursor's entries, and moves it to the one that the user chooses."""

    def __init__(self, cursor: Cursor, pointer: Pointer) -> None:
        super().__init__()
        self._cursor, self._shown = cursor, list[Entry]()
        columns = [
            Column("#", "00", is_number=True),
            Column(self.tr("Word")),
            Column(self.tr("Field"), "DEPREL "),
            Column(self.tr("This file")),
            Column(self.tr("Other file")),
        ]
        self.table = Table(self.tr("Differences"), columns, pointer)
        self.table.chosen.connect(cursor.choose)
        self.words = QLabel(textFormat=Qt.TextFormat.RichText)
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
        alignment = next((p.alignment for p in cursor.passages if p.alignment), None)
        self.words.setVisible(bool(alignment and alignment.runs))
        if alignment and alignment.runs:
            names = (self.tr("This file"), self.tr("Other file"))
            titles = (f'<td style="color:{theme.colors()["muted"]}">{name}</td>' for name in names)
            table = '<table cellspacing="1" cellpadding="2" style="white-space:pre">{}</table>'
            self.words.setText(table.format(_tokenisation(alignment).format(*titles)))
        self.note.setText(self._advice())

    def _advice(self) -> str:
        entry = self._cursor.entry
        if not self._cursor.entries:
            return self.tr("No difference in this sentence. D goes to the next one.")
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
        alignment, form, spans = passage.alignment, "", ()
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
