"""Holds the export dialog's controls for a figure's size and style, and for what a tree shows."""

from __future__ import annotations

from dataclasses import replace

from PySide6.QtCore import Signal
from PySide6.QtGui import QFontDatabase
from PySide6.QtWidgets import QCheckBox, QDoubleSpinBox, QFormLayout, QLineEdit, QMenu, QWidget

from gui import settings
from gui.drawing import page
from gui.drawing.options import Options, format_words, parse_part, parse_words, translation_of
from gui.drawing.page import ImageOptions
from gui.drawing.pictures import FOLDING_DRAWINGS, TreeSource
from gui.widgets.basics import button, combo, row, select, toggle

# Each has a width in millimetres and a size in points, which is 0 if it follows the width.
_PRESETS = {"column": (77.0, 0.0), "page": (160.0, 0.0), "slide": (300.0, 18.0)}


class PageChoices(QWidget):
    """Lets the user choose a width, a font and its size, and monochrome."""

    changed = Signal()

    def __init__(self, form: QFormLayout, parent: QWidget) -> None:
        super().__init__(parent)
        self.hide()
        presets = [
            (self.tr("As it is"), "free"),
            (self.tr("A column"), "column"),
            (self.tr("A page"), "page"),
            (self.tr("A slide"), "slide"),
            (self.tr("Other"), "other"),
        ]
        self.preset = combo(self.tr("What the figure must fit"), presets, self._on_preset)
        self.millimetres = QDoubleSpinBox(decimals=1, suffix=" mm")
        self.millimetres.setRange(page.NARROWEST, page.WIDEST)
        self.millimetres.setAccessibleName(self.tr("Width"))
        self.millimetres.setValue(settings.recall("export/width", _PRESETS["column"][0]))
        select(self.preset, settings.recall("export/preset", "free"))
        self.millimetres.setEnabled(self.preset.currentData() != "free")
        self.font_size = QDoubleSpinBox(decimals=1, suffix=" pt")
        # Its least value stands for no choice.
        self.font_size.setRange(page.SMALLEST_TYPE - 1, page.LARGEST_TYPE)
        self.font_size.setSpecialValueText(self.tr("Automatic"))
        self.font_size.setValue(settings.recall("export/font size", 0.0))
        names = dict.fromkeys(name.partition(" [")[0] for name in QFontDatabase.families())
        fonts = [(self.tr("As in the window"), ""), *((name, name) for name in names)]
        self.family = combo(self.tr("Font"), fonts, self.changed.emit)
        self.family.setSizeAdjustPolicy(
            self.family.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        select(self.family, settings.recall("export/font", ""))
        self.monochrome = QCheckBox(self.tr("&Monochrome"))
        self.monochrome.setChecked(settings.recall("export/monochrome", False))
        for box in (self.millimetres, self.font_size):
            box.setKeyboardTracking(False)  # The 1 of 160 is no width.
        self.millimetres.valueChanged.connect(self._on_width)
        self.font_size.valueChanged.connect(self.changed)
        self.monochrome.toggled.connect(self.changed)
        form.addRow(self.tr("Fi&t to:"), self.preset)
        form.addRow(self.tr("&Width:"), self.millimetres)
        form.addRow(self.tr("F&ont:"), self.family)
        form.addRow(self.tr("Font si&ze:"), self.font_size)
        form.addRow("", self.monochrome)

    def _on_preset(self) -> None:
        name = self.preset.currentData()
        self.millimetres.setEnabled(name != "free")
        self.blockSignals(True)
        if name != "other":
            width, size = _PRESETS.get(name, (self.millimetres.value(), 0.0))
            self.millimetres.setValue(width)
            self.font_size.setValue(size)
        self.blockSignals(False)
        self.changed.emit()

    def _on_width(self, width: float) -> None:
        if width != _PRESETS.get(self.preset.currentData(), (None,))[0]:
            select(self.preset, "other")
        self.changed.emit()

    def applied_to(self, options: ImageOptions) -> ImageOptions:
        size = self.font_size.value()
        return replace(
            options,
            width=self.millimetres.value() if self.millimetres.isEnabled() else None,
            font_size=None if size == self.font_size.minimum() else max(size, page.SMALLEST_TYPE),
            font=self.family.currentData(),
            is_monochrome=self.monochrome.isChecked(),
        )

    def remember(self) -> None:
        settings.remember("export/preset", self.preset.currentData())
        settings.remember("export/width", self.millimetres.value())
        settings.remember("export/font size", self.font_size.value())
        settings.remember("export/font", self.family.currentData())
        settings.remember("export/monochrome", self.monochrome.isChecked())


class OptionalText(QWidget):
    """Pairs a text with the check box that puts it to use. Typing checks the box."""

    changed = Signal()

    def __init__(self, form: QFormLayout, title: str, text: str, hint: str) -> None:
        super().__init__()
        self.box, self.line = QCheckBox(title), QLineEdit(text, placeholderText=hint)
        self.line.setAccessibleName(title.replace("&", ""))
        self.line.setCursorPosition(0)
        self.box.toggled.connect(self.changed)
        self.line.textEdited.connect(self._on_typed)
        self.setLayout(row(self.line))
        form.addRow(self.box, self)

    def _on_typed(self) -> None:
        if self.box.isChecked():
            self.changed.emit()
        self.box.setChecked(True)

    @property
    def text(self) -> str:
        return self.line.text().strip() if self.box.isChecked() else ""


class TreeChoices(QWidget):
    """Lets the user choose which words of a tree are drawn, stressed, folded and glossed."""

    changed = Signal()

    def __init__(
        self, form: QFormLayout, parent: QWidget, source: TreeSource, selected: frozenset[int]
    ) -> None:
        super().__init__(parent)
        self.hide()
        self._options, sentence = source.options, source.tree.sentence
        run = format_words(range(min(selected), max(selected) + 1)) if selected else ""
        self.words = OptionalText(form, self.tr("O&nly words:"), run, "2-5")
        self.highlight = OptionalText(form, self.tr("&Highlight:"), format_words(selected), "2-5,7")
        self.fold = OptionalText(form, self.tr("Fo&ld:"), format_words(selected), "2-5,7")
        form.setRowVisible(self.fold, source.name in FOLDING_DRAWINGS)
        self.translation = OptionalText(
            form, self.tr("T&ranslation:"), translation_of(sentence), ""
        )
        self.translation.box.setChecked(settings.recall("export/translation", False))
        for choice in (self.words, self.highlight, self.fold, self.translation):
            choice.changed.connect(self.changed)

        menu = QMenu(self.tr("From MISC"), parent)
        self._wanted_keys: list[str] = settings.recall("export/misc keys", [])
        found = {key for token in sentence.tokens for key in token.misc_keys}
        self.keys = {
            key: toggle(menu, key.replace("&", "&&"), key in self._wanted_keys, self.changed.emit)
            for key in sorted(found - {"SpaceAfter"}, key=lambda key: (key != "Translit", key))
        }
        menu.addActions(list(self.keys.values()))
        has_fields = source.name != "bunsetsu" and not (
            source.name == "brackets" and source.tree.constituents
        )
        if self.keys and has_fields:
            form.addRow(self.tr("Under the words:"), button(menu))
        self.embedded = QCheckBox(self.tr("Mark &embedded phrases"))
        self.embedded.setChecked(settings.recall("export/embedded", False))
        self.embedded.toggled.connect(self.changed)
        form.addRow(self.embedded)

    def options(self) -> Options:
        return replace(
            self._options,
            shows_embedded=self.embedded.isChecked(),
            misc_keys=tuple(key for key, shown in self.keys.items() if shown.isChecked()),
            translation=self.translation.text,
            words=parse_part(self.words.text) if self.words.text else None,
            highlight=parse_words(self.highlight.text) if self.highlight.text else (),
            folded=parse_words(self.fold.text) if self.fold.text else (),
        )

    def remember(self) -> None:
        others = [key for key in self._wanted_keys if str(key) not in self.keys]
        chosen = [key for key, shown in self.keys.items() if shown.isChecked()]
        settings.remember("export/misc keys", others + chosen)
        settings.remember("export/translation", self.translation.box.isChecked())
        settings.remember("export/embedded", self.embedded.isChecked())
