from PySide6.QtCore import Qt
from PySide6.QtGui import QTextDocument
from PySide6.QtTest import QTest

from gui import theme
from gui.drawing.figure import Text
from gui.panels.chart.grammar_editor import _Highlighter
from gui.window.examples import EXAMPLES
from tests.gui.panels.test_chart_panel import entry, open_tab
from tests.gui.user import LEFT, PLAIN, words_in

THIEF = "私は自転車で逃げた泥棒を捕まえた"
ON_THE_BICYCLE = "[[自転車 で] 逃げた]"


def rows(user):
    return [row.text(1) for row in user.chart.readings.list.rows()]


def click_reading(user, place):
    listing = user.chart.readings.list
    listing.scrollToItem(listing.rows()[place])
    user.click(listing.viewport(), listing.visualItemRect(listing.rows()[place]).center())


def drag(user, start, end, keys=PLAIN):
    view = user.tree.view
    one, other = (
        user.point_of(view, view.word_marks(((0, 999),))[words_in(view).index(text)])
        for text in (start, end)
    )
    QTest.mousePress(view.viewport(), LEFT, keys, one)
    user.hover(view.viewport(), other)
    QTest.mouseRelease(view.viewport(), LEFT, keys, other)
    user.settle()


def texts_in(view):
    return [s.text for mark in view.figure.marks for s in mark.shapes if isinstance(s, Text)]


def click_phrase(user, label, span):
    view = user.tree.view
    marks = (m for m in view.figure.marks if m.spans == (span,) and not m.is_word)
    left, top, right, bottom = next(m for m in marks if m.shapes[0].text == label).shapes[0].bounds
    user.click(view.viewport(), view.to_view((left + right) / 2, (top + bottom) / 2).toPoint())


def correct(user, place, choice):
    tab = user.chart.words
    open_tab(user, tab)
    user.click(tab.view.viewport(), user.point_of(tab.view, tab.view.word_marks(((0, 99),))[place]))
    user.click(tab.popup, tab.popup.actionGeometry(entry(tab.popup, choice)).center())
    open_tab(user, user.chart.readings)


def words_of_every_panel(user):
    user.document.parsers.request("top-down")
    user.settle()
    trees = user.document.trees.by_source
    forms = {trees[source].sentence.forms for source in ("chart", "n-gram", "top-down")}
    assert user.transitions.trace.heads == trees["chart"].sentence.heads
    assert len(forms) == 1
    return list(forms.pop())


def test_choosing_a_reading_shows_it_everywhere_and_the_first_stays_the_same(user):
    user.enter_sentence(THIEF)
    first, heads = user.document.trees.shown, user.transitions.trace.heads
    assert ON_THE_BICYCLE in user.tree.caption.text()
    click_reading(user, rows(user).index("自転車で → 捕まえた, not 逃げた"))
    assert ON_THE_BICYCLE not in user.tree.caption.text()
    assert user.document.trees.shown.constituents.bracketed() in user.tree.caption.text()
    assert heads != user.transitions.trace.heads == user.document.trees.shown.sentence.heads
    user.press("Home")
    assert user.document.trees.shown == first


def test_the_list_grows_as_it_is_scrolled_and_never_repeats(user):
    user.enter_sentence("猫の" * 29 + "家")
    assert len(rows(user)) == 20
    user.chart.readings.list.setFocus()
    user.press("End", "End", "Alt+PgDown")
    assert len(set(rows(user))) == len(rows(user)) == 60
    assert user.chart.readings.list.currentIndex().row() == 40
    assert user.document.readings.shown.reading == user.document.readings.found[40]


def test_the_keys_browse_while_another_tab_is_open(user):
    open_tab(user, user.chart.steps)
    user.enter_sentence(THIEF)
    user.press("Alt+PgDown")
    assert ON_THE_BICYCLE not in user.tree.caption.text()
    user.press("Alt+PgUp")
    assert ON_THE_BICYCLE in user.tree.caption.text()


def test_another_strategy_shows_its_first_solution_and_leaves_the_order(user):
    user.enter_sentence("角から3軒目に行く")
    user.choose(user.chart.grammar, "paper")
    before = rows(user)
    user.choose(user.chart.strategy, "shieber")
    assert rows(user) == before
    assert user.chart.readings.list.currentItem().text(2) == "found first"
    assert user.chart.readings.list.currentIndex().row() == 1


def test_two_side_by_side_with_their_differences_stressed(user):
    user.enter_sentence(THIEF)
    user.click(user.chart.readings.beside_button)
    marks = user.tree.picture().figure.marks
    assert words_in(user.tree.view) == ["私は", "自転車で", "逃げた", "泥棒を", "捕まえた"] * 2
    stressed = [mark.spans for mark in marks if mark.shapes[-1].color == "red"]
    assert stressed == [((2, 6), (6, 9)), ((2, 6), (12, 16))]
    assert {"Reading 1", "Reading 2"} <= {*texts_in(user.tree.view)}
    user.press("Ctrl+B")
    assert words_in(user.tree.view).count("泥棒") == 1
    user.press("Ctrl+B")
    user.enter_sentence("猫が走る")
    assert words_in(user.tree.view) == ["猫", "が", "走る"]
    assert not user.chart.readings.beside.isChecked()


def test_a_phrase_s_rule_in_the_interface_s_language(launch, monkeypatch):
    for language in ("en", "ja"):
        monkeypatch.setattr("gui.translation.system_language", lambda code=language: code)
        user = launch()
        user.enter_sentence(THIEF)
        click_phrase(user, "NP", (2, 11))
        found = user.document.readings.shown.derivation
        spans = [found.tree.span(phrase) for phrase in found.tree.phrases]
        schema, said = found.schemata[spans.index((2, 11))], user.tree.rule.text.toPlainText()
        assert all(part in said for part in (*schema.notes[language], *schema.text.split()))
        user.press("Alt+PgDown")  # That reading lacks the phrase.
        assert not user.tree.rule.isVisible()
        user.workbench.stop()


def test_demands_narrow_the_list_and_are_removed_one_by_one(user):
    user.enter_sentence(THIEF)
    everything, tab = rows(user), user.chart.readings
    drag(user, "泥棒", "逃げた")
    assert "[逃げた 泥棒]" in user.tree.caption.text()
    assert 0 < len(rows(user)) < len(everything)
    user.press("Ctrl+4")
    drag(user, "自転車で", "逃げた")
    assert not rows(user) and "cross" in tab.cause.text()
    assert tab.cause.text() in user.tree.notice.text()
    user.click(tab.removers[0])
    assert ON_THE_BICYCLE in user.tree.caption.text() and not user.tree.notice.isVisible()
    drag(user, "自転車で", "捕まえた")  # It replaces the other arc from there.
    assert len(tab.removers) == 1 and ON_THE_BICYCLE not in user.tree.caption.text()
    user.click(tab.removers[0])
    assert rows(user) == everything


def test_a_demand_by_the_keyboard(user):
    user.enter_sentence(THIEF)
    user.press("Ctrl+K")
    menu = user.chart.readings.demand_menu
    for keys in ("A", "Down Right", "Down Down Down Return"):
        for key in keys.split():
            QTest.keyClick(menu, getattr(Qt.Key, f"Key_{key}"))
        menu = menu.activeAction().menu() if menu.activeAction() else menu
    user.settle()
    assert user.document.readings.demands == (((2, 6), (12, 16)),)
    assert ON_THE_BICYCLE not in user.tree.caption.text()


def test_demands_and_corrections_last_until_another_sentence(user):
    user.enter_sentence(THIEF)
    drag(user, "自転車", "捕まえた", Qt.KeyboardModifier.ShiftModifier)
    user.choose(user.chart.strategy, "bottom-up")
    read = words_of_every_panel(user)
    correct(user, 5, "Split 泥 | 棒")
    user.press("Ctrl+L", "Return")
    assert {"泥", "棒"} <= {*words_of_every_panel(user)}
    assert user.document.readings.demands == (((2, 6), (12, 16)),)
    user.chart.words.undo.trigger()
    user.settle()
    assert words_of_every_panel(user) == read
    assert ON_THE_BICYCLE not in user.tree.caption.text()
    user.enter_sentence("猫が走る")
    assert not user.chart.readings.removers and len(rows(user)) == 1


def test_a_reading_with_other_words_gives_them_to_every_panel(user):
    user.enter_sentence("くるまでまつ")
    click_reading(user, rows(user).index("cut differently: くる | まで"))
    assert words_of_every_panel(user) == ["くる", "まで", "まつ"]
    click_reading(user, 0)
    assert words_of_every_panel(user) == ["くるま", "で", "まつ"]
    user.enter_sentence("Joe bought the book.")
    assert words_of_every_panel(user) == ["Joe", "bought", "the", "book", "."]


def test_a_demand_on_a_treebank_s_sentence_edits_nothing(user):
    user.click_row(user.sentences.table, 2)
    gold = user.document.current.gold
    user.choose(user.tree.source, "chart")
    drag(user, "店", "看板")
    assert "[[店 の] 看板]" in user.tree.caption.text()
    correct(user, 2, "Split 友 | 達")
    assert "友" in words_of_every_panel(user)
    assert user.document.treebank.draft.is_unchanged and user.document.current.gold is gold


def test_every_tree_can_be_reached_where_several_have_one_reading(user):
    user.enter_sentence("Joe bought the book for Susan")
    user.choose(user.chart.grammar, "english")
    tab = user.chart.readings
    tab.every_tree.trigger()
    user.settle()
    trees = set()
    for number in range(1, user.chart.parse.solutions + 1):
        tab.solutions.number.setFocus()
        user.press("Ctrl+A", str(number), "Return")
        trees.add(user.document.trees.shown.constituents)
        assert tab.list.currentItem() is not None
    assert len(rows(user)) < len(trees) == user.chart.parse.solutions
    user.enter_sentence("a/N の/P b/N の/P c/N")
    assert len(rows(user)) == 2


def test_features_are_shown_only_when_asked_for(user):
    user.enter_sentence(THIEF)
    user.press("Shift+F6")
    steps = user.chart.steps

    def has_features():
        listed = [steps.history.row_at(n).cells for n in range(min(300, steps.history.count))]
        places = texts_in(user.tree.view), texts_in(steps.views[0].chart), listed
        return {"=" in str(place) for place in places}

    for strategy in ("extended", "shift-first"):
        user.choose(user.chart.strategy, strategy)
        assert has_features() == {False}
        step = steps.transport.step
        user.document.readings.features.trigger()
        user.settle()
        assert True in has_features() and "=" in str(texts_in(user.tree.view))
        assert steps.transport.step == step
        user.document.readings.features.trigger()


def test_an_example_brings_its_grammar_and_gives_the_user_s_back(user):
    counts = {}
    for example, command in zip(EXAMPLES, user.window.typing.examples.actions(), strict=True):
        command.trigger()
        user.settle()
        assert user.chart.grammar.currentData() == example.grammar
        if not example.is_in_sample:
            assert user.chart.parse.setup.grammar.name == example.grammar
            counts[example.text] = len(rows(user))
    assert counts["角から3軒目に行く"] == counts["くるまでまつ"] == 2
    assert min(counts.values()) > 1
    user.enter_sentence("猫が走る")
    assert user.chart.grammar.currentData() == "japanese"


def test_the_editor_knows_format_2(user):
    user.press("Ctrl+Shift+G")
    assert "Format 2. Features: size" in user.chart.grammar.editor.summary.text()
    document = QTextDocument("%rule Name: It's a | b.\nA -> B[x=@set]:obj C*")
    _Highlighter(document).rehighlight()
    roles = {theme.color(role).name(): role for role in ("blue", "purple", "muted", "orange")}
    colored = {
        block.text()[part.start : part.start + part.length]: roles[color.name()]
        for block in (document.firstBlock(), document.lastBlock())
        for part in block.layout().formats()
        for color in [part.format.foreground().color()]
    }
    assert colored[": It's a | b."] == "muted"
    assert colored["Name"] == colored["@set"] == colored[":obj"] == "purple"
