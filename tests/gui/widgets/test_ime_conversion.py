"""Typing through an input method, with the events that IBus and Fcitx send."""

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QInputMethodEvent, QInputMethodQueryEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDoubleSpinBox, QInputDialog, QSpinBox

from gui.panels.chart.solutions import SolutionBar
from gui.panels.sentences.replacing import ReplaceDialog
from parser_core import open_treebank
from parser_core.validation import official
from tests.gui.user import LEFT, PLAIN

CAT = "1\t猫\t猫\tNOUN\t名詞\t_\t2\tnsubj\t_\t_\n2\t寝る\t寝る\t動詞\t動詞\t_\t0\troot\t_\t_\n\n"
# The keys that lead to the first word's form.
WAYS_IN = {"prompt": ["F2"], "cell editor": ["Ctrl+T", "F2"], "cell": ["Ctrl+T"]}
each_way_in = pytest.mark.parametrize("keys", WAYS_IN.values(), ids=WAYS_IN)


@pytest.fixture
def file(tmp_path):
    (tmp_path / "a.conllu").write_text(CAT, "utf-8")
    return tmp_path / "a.conllu"


@pytest.fixture
def editor(launch, file):
    user = launch(file)
    user.tree.view.setFocus()
    user.press("Home")
    return user


def convert(*steps, commit=""):
    """An empty step cancels."""
    for step in steps:
        QApplication.sendEvent(QApplication.focusWidget(), QInputMethodEvent(step, []))
    if commit:
        event = QInputMethodEvent()
        event.setCommitString(commit)
        QApplication.sendEvent(QApplication.focusWidget(), event)


def click(user, widget):
    """Through the window, as a real click comes."""
    place = widget.mapTo(user.window, QPoint(8, 8))
    QTest.mouseClick(user.window.windowHandle(), LEFT, PLAIN, place)
    user.settle()


def is_input_method_on():
    query = QInputMethodQueryEvent(Qt.InputMethodQuery.ImEnabled)
    QApplication.sendEvent(QApplication.focusWidget(), query)
    return bool(query.value(Qt.InputMethodQuery.ImEnabled))


def form(user):
    return user.document.treebank.draft[0].forms[0]


@each_way_in
def test_clicking_away_keeps_what_was_being_converted(editor, keys):
    editor.press(*keys)
    convert("い", "いぬ")
    click(editor, editor.tree.view)
    assert form(editor) == "いぬ"


@each_way_in
def test_a_cancelled_conversion_gives_the_old_value_back(editor, keys):
    editor.press(*keys)
    convert("い", "いぬ", "")
    click(editor, editor.tree.view)
    assert form(editor) == "猫"
    assert editor.document.treebank.draft.is_unchanged


def test_a_cancelled_conversion_takes_back_nothing_else(editor):
    editor.press("F2")
    editor.type("ab")
    editor.press("Shift+Left")
    convert("い", "")
    editor.press("Return")
    assert form(editor) == "ab"


@each_way_in
def test_text_that_is_cleared_and_then_committed_replaces_the_old(editor, keys):
    editor.press(*keys)
    convert("いぬ", "犬", "", commit="犬")
    editor.press("Return")
    assert form(editor) == "犬"


@each_way_in
@pytest.mark.parametrize("key", ["Return", "Esc", "Tab"])
def test_the_keys_that_convert_do_not_end_the_edit(editor, keys, key):
    editor.press(*keys)
    convert("いぬ")
    editor.press(key)
    assert editor.document.treebank.draft.is_unchanged
    convert(commit="犬")
    editor.press("Return")
    assert form(editor) == "犬"


@each_way_in
@pytest.mark.parametrize("by_key", [True, False])
def test_saving_takes_in_what_was_being_converted(editor, file, keys, by_key):
    editor.press(*keys)
    convert("いぬ")
    if by_key:
        editor.press("Ctrl+S")
    else:
        editor.window.saving.save()
    editor.wait_until(lambda: open_treebank(file)[0].forms[0] == "いぬ")


def test_a_window_that_takes_the_focus_leaves_the_text_in_the_prompt(editor):
    editor.press("F2")
    convert("いぬ")
    other = QInputDialog(editor.window)
    other.show()
    other.activateWindow()
    editor.wait_until(other.isActiveWindow)
    assert editor.tree.annotating.prompt.input.text() == "いぬ"
    assert editor.document.treebank.draft.is_unchanged
    other.close()


def test_the_raw_text_keeps_a_conversion_and_survives_a_cancelled_one(editor):
    editor.press("Ctrl+R", "Ctrl+A")
    convert("あ", "あい", "")
    assert editor.table.raw.text() == CAT.strip()
    assert editor.table.raw.textCursor().hasSelection()
    editor.press("Ctrl+Home", "Right", "Right")
    convert("こ")
    click(editor, editor.tree.view)
    assert form(editor) == "こ猫"


def test_the_typing_bar_and_the_search_keep_a_conversion_once(editor):
    for box in (editor.sentences.filter, editor.window.typing.input):
        click(editor, box)
        convert("ねこ")
        click(editor, editor.tree.view)
        assert box.text() == "ねこ"


def test_parsing_after_a_pause_leaves_the_conversion_open(editor):
    editor.press("Ctrl+L")
    convert(commit="猫が")
    convert("ねる")
    editor.wait_until(lambda: editor.document.current.number is None)
    assert editor.window.typing.input.text() == "猫が"


def test_each_prompt_says_whether_it_takes_japanese(editor):
    found = {}
    for key in ["2", "F2", "A", "B", "L", "X", "T", "S", "E", "I", "F"]:
        editor.press(key)
        assert editor.tree.annotating.prompt.input.hasFocus()
        found[key] = is_input_method_on()
        editor.press("Esc")
    assert [key for key, is_on in found.items() if is_on] == ["F2", "B", "X", "S", "I"]
    assert not is_input_method_on()
    editor.press("Right", "T")  # This word's UPOS is in Japanese.
    assert is_input_method_on()


def test_each_column_says_whether_it_takes_japanese(editor):
    editor.press("Ctrl+T")
    on = []
    for name in ["form", "lemma", "upos", "xpos", "feats", "head", "deprel", "deps", "misc"]:
        in_cell = is_input_method_on()
        editor.press("F2")
        assert is_input_method_on() == in_cell
        on += [name] * in_cell
        editor.press("Esc", "Right")
    assert on == ["form", "lemma", "xpos", "deps", "misc"]


def is_on_in(user, field):
    field.window().activateWindow()
    field.setFocus()
    user.wait_until(field.hasFocus)
    return is_input_method_on()


def test_ranks_codes_and_lists_switch_it_off(user):
    assert not is_on_in(user, user.sentences.table)
    assert not is_on_in(user, user.chart.findChild(SolutionBar).number)
    user.problems.bring_forward()
    user.settle()
    if official.is_installed():
        assert not is_on_in(user, user.problems.language)
    assert is_on_in(user, user.window.typing.input)


def test_a_field_s_name_and_numbers_switch_it_off(user):
    dialog = ReplaceDialog(
        user.window, user.document.jobs, user.document.editing, user.document.pointer, "猫"
    )
    numbers = [QSpinBox(dialog), QDoubleSpinBox(dialog)]
    dialog.show()
    assert not any(is_on_in(user, field) for field in [dialog.field, *numbers])
    assert is_on_in(user, dialog.value)
    dialog.close()
