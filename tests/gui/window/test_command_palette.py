from PySide6.QtWidgets import QMenu

from gui.window.command_palette import commands_in, matching


def find(user, text):
    user.press("Ctrl+Shift+P")
    user.type(text)
    return user.window.menus.palette


def test_a_command_is_found_by_parts_of_its_name_and_menu(user):
    palette = find(user, "layout tra")
    user.press("Return")
    assert user.window.page.layout_name == "trace" and palette.isHidden()
    find(user, "ＬＡＹＯＵＴ")
    user.press("Down", "Down", "Up")
    assert palette.table.current == 1
    user.click_row(palette.table, [command.name for command in palette.found].index("Readings"))
    assert user.window.page.layout_name == "readings"


def test_every_command_comes_first_or_level_under_its_own_name(user):
    commands = find(user, "").found
    listed = {command.action for command in commands_in(user.window.menuBar())}
    assert {command.action for command in commands} == listed and len(listed) > 150
    for command in commands:
        found = matching(commands, command.name.removesuffix("…"))
        assert command in found
        if command.action.isEnabled():
            assert found[0].name.casefold().rstrip("…") == command.name.casefold().rstrip("…")


def test_an_edit_from_the_palette_asks_in_the_tree(user):
    user.tree.setFocus()
    user.press("Home")
    find(user, "lemma…")
    user.press("Return")
    user.type("x")
    user.press("Return")
    assert user.document.treebank.draft[0].words[0].lemma == "x"


def test_nothing_runs_without_a_usable_match_and_escape_gives_the_keys_back(user):
    user.sentences.setFocus()
    palette = find(user, "qqq")
    user.press("Return")
    assert palette.notice.text() == "No command has that name."
    find(user, "replace in the matches")
    user.press("Return")
    assert "cannot be used" in palette.notice.text()
    user.press("Esc")
    assert palette.isHidden() and user.sentences.table.hasFocus()


def test_a_command_of_the_corpus_page_turns_to_it(user):
    palette = find(user, "corpus")
    user.press("Esc")
    assert user.window.page.isVisible()
    assert any(command.path[:2] == ("Tools", "Corpus") for command in palette.found)
    user.window.corpus.experiments[0].clear.setEnabled(True)
    find(user, user.window.corpus.experiments[0].clear.text())
    user.press("Return")
    assert user.window.corpus.isVisible()


def test_the_annotate_menu_is_a_few_groups(user):
    menu = QMenu.menuInAction(user.window.menuBar().actions()[2])
    assert len([entry for entry in menu.actions() if not entry.isSeparator()]) <= 9
    assert len(list(commands_in(menu))) >= 32
