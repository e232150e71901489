"""Puts the interface, the library's messages and the algorithms' names into one language."""

from __future__ import annotations

from PySide6.QtCore import (
    QT_TRANSLATE_NOOP,
    QCoreApplication,
    QLibraryInfo,
    QLocale,
    QObject,
    QTranslator,
)

from parser_core.support import bundled
from parser_core.support.messages import Message

LANGUAGES = {"en": "English", "ja": "日本語"}  # Each in its own words.
# Names that commands and settings use. Those that the papers leave in English are not here.
_NAMES = (
    QT_TRANSLATE_NOOP("names", "left-corner"),
    QT_TRANSLATE_NOOP("names", "top-down"),
    QT_TRANSLATE_NOOP("names", "n-gram"),
    QT_TRANSLATE_NOOP("names", "chart"),
    QT_TRANSLATE_NOOP("names", "shuffled"),
    QT_TRANSLATE_NOOP("names", "the other file"),
    QT_TRANSLATE_NOOP("names", "encoder"),
    QT_TRANSLATE_NOOP("names", "extended"),
    QT_TRANSLATE_NOOP("names", "shieber"),
    QT_TRANSLATE_NOOP("names", "generation-order"),
    QT_TRANSLATE_NOOP("names", "reverse"),
    QT_TRANSLATE_NOOP("names", "bottom-up"),
    QT_TRANSLATE_NOOP("names", "shift-first"),
    QT_TRANSLATE_NOOP("names", "reduce-first"),
    QT_TRANSLATE_NOOP("names", "tags"),
    QT_TRANSLATE_NOOP("names", "adpositions"),
    QT_TRANSLATE_NOOP("names", "symbols"),
    QT_TRANSLATE_NOOP("names", "japanese"),
    QT_TRANSLATE_NOOP("names", "english"),
    QT_TRANSLATE_NOOP("names", "english-ewt"),
    QT_TRANSLATE_NOOP("names", "paper"),
)


def text_of(message: Message) -> str:
    """Returns a message of the library's in the interface's language."""
    return message.render(lambda template: QCoreApplication.translate("Message", template))


def name_of(identifier: str) -> str:
    """Returns what the interface calls an algorithm, a strategy or a grammar."""
    return QCoreApplication.translate("names", identifier) if identifier in _NAMES else identifier


def interface_language() -> str:
    """Returns the code of the language in which the window speaks."""
    application = QCoreApplication.instance()
    return str((application and application.property("language")) or "en")


def system_language() -> str:
    """Returns the first of the user's preferred languages that Kozue has."""
    codes = (name.split("-")[0] for name in QLocale.system().uiLanguages())
    return next((code for code in codes if code in LANGUAGES), "en")


class Translators(QObject):
    """Installs Kozue's catalogue, and Qt's own for its dialogs."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.language = "en"
        self._installed: list[QTranslator] = []

    def use(self, choice: str) -> None:
        """Switches to the language `choice`, or to the system's if it names none."""
        self.language = choice if choice in LANGUAGES else system_language()
        if application := QCoreApplication.instance():
            application.setProperty("language", self.language)
        while self._installed:
            QCoreApplication.removeTranslator(self._installed.pop())
        of_qt = QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)
        for name, folder in (("qtbase", of_qt), ("kozue", str(bundled.TRANSLATIONS))):
            translator = QTranslator(self)
            if self.language != "en" and translator.load(f"{name}_{self.language}", folder):
                QCoreApplication.installTranslator(translator)
                self._installed.append(translator)
