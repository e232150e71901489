"""The Start here card."""

from PySide6.QtWidgets import QDialog

from gui import settings
from tests.gui.user import words_in
from tests.support import conllu


def test_each_main_use_takes_one_click(launch):
    user = launch(edits=False, has_card=True)
    window, card = user.window, user.window.starting.card
    window.resize(960, 540)
    user.click(card.tiles[0])
    assert window.height() == 540 and card.tiles[0].purpose.isHidden()
    trace, step = user.transitions.trace, user.transitions.transport.step
    assert (window.page.layout_name, words_in(user.tree.view)[1]) == ("trace", "rat")
    assert trace.step(step).depth == max(own.depth for own in trace.steps)
    user.press("F7")
    assert user.transitions.transport.step == step + 1 and "F7" in card.next_step.text()
    user.click(card.tiles[1])
    assert "[[[[角 から] 3軒目] に] 行く]" in user.tree.caption.text()
    assert len(user.document.readings.found) == 2
    user.type("猫が走る")
    assert window.typing.input.text() == "猫が走る"
    user.click(card.tiles[2])
    assert [tile.isChecked() for tile in card.tiles] == [False, False, True]
    assert not window.isWindowModified() and not settings.recall("editing", False)
    user.type("2")
    user.press("Return", "Ctrl+E")
    assert user.document.current.sentence().heads[6] == 2
    assert any(dialog.isVisible() for dialog in window.findChildren(QDialog))


def test_it_is_only_in_the_sample_and_stays_dismissed_until_help_brings_it_back(launch, tmp_path):
    path = tmp_path / "own.conllu"
    path.write_text(conllu([0]))
    user = launch(has_card=True)
    window, card = user.window, user.window.starting.card
    user.click(card.close_button)
    window.document.opener.open(None)
    user.settle()
    assert not card.isVisible()
    window.starting.command.trigger()
    assert card.isVisible()
    window.menus.open_requested.emit(path)
    user.settle()
    assert not card.isVisible()
    window.starting.command.trigger()
    assert user.workbench.windows[1].starting.card.isVisible() and not card.isVisible()
