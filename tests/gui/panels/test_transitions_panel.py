import pytest

from parser_core import trace
from tests.gui.user import words_in
from tests.support import conllu

I_SAW_A_GIRL = conllu([2, 0, 4, 2], ["I", "saw", "a", "girl"])
CROSSING = conllu([3, 0, 2, 1])


@pytest.fixture
def open_trees(launch, tmp_path):
    def start(*trees):
        (tmp_path / "trees.conllu").write_text("".join(trees))
        return launch(tmp_path / "trees.conllu")

    return start


def actions_in(panel):
    return [panel.history.row_at(row).cells[1] for row in range(panel.history.count)]


def practise(user, system):
    user.choose(user.transitions.mode, "practice")
    user.choose(user.transitions.practice.system, system)
    return user.transitions.practice


def test_swap_traces_crossing_arcs_without_lifting(open_trees):
    user = open_trees(CROSSING)
    panel = user.transitions
    assert panel.notice.isVisible()
    panel.legend.buttons["swap"].click()
    assert not panel.notice.isVisible()
    assert actions_in(panel) == [step.action for step in trace([3, 0, 2, 1], "swap").steps]
    user.click_row(panel.history, actions_in(panel).index("SWAP"))
    assert words_in(panel.stack) == ["w2", "w1", "w3", "w4"]


def test_two_systems_read_each_word_together_and_play(open_trees):
    user = open_trees(conllu(range(6)))
    panel, pair = user.transitions, user.transitions.pair
    user.choose(panel.mode, "pair")
    assert pair.systems == ("left-corner", "arc-standard")
    assert (pair.first.load.text(), pair.second.load.text()) == ("depth 1", "depth 6")
    assert len(panel.picture().figure.marks) > len(pair.second.stack.figure.marks)
    user.press("F5", "F7", "F7")
    assert pair.first.reason.text().startswith("RIGHT-PRED")
    assert pair.second.reason.text().startswith("SHIFT: No arc joins the top two words")
    user.press("F9")
    user.wait_until(lambda: panel.transport.step == 3)
    user.press("F9")
    assert all("“w2”" in side.reason.text() for side in (pair.first, pair.second))
    user.choose(pair.second.system, "left-corner")
    assert pair.systems == ("arc-standard", "left-corner")
    assert panel.legend.system == "arc-standard"


def test_practice_names_the_lost_arc_and_takes_it_back(open_trees):
    user = open_trees(I_SAW_A_GIRL, CROSSING)
    bar, panel = practise(user, "arc-standard"), user.transitions
    assert [made.isEnabled() for made in bar.buttons if made.isVisible()] == [True, False, False]
    user.press("1", "1", "2", "1")
    assert "can still be reached" in bar.verdict.text()
    assert user.tree.view.attached == {1}
    user.click(bar.buttons[2])
    user.press("1")
    assert "Step 5 lost the arc “girl” → “a”: it makes “saw” the head" in bar.verdict.text()
    user.press("Backspace")
    assert actions_in(panel) == ["SHIFT", "SHIFT", "LEFT-ARC", "SHIFT"]
    user.press("F6", "F6", *"112321")  # The first LEFT-ARC may wait.
    assert "Step" not in bar.verdict.text()
    user.press("F5", *"112112312")
    assert "built the gold tree, in 9 steps" in bar.verdict.text()
    user.press("Alt+Down")
    assert (actions_in(panel), panel.notice.isVisible()) == ([], True)
    assert panel.picture() is not None


def test_practice_asks_top_down_for_the_word(open_trees):
    user = open_trees(I_SAW_A_GIRL)
    bar = practise(user, "top-down")
    user.press("2")
    assert "lost the arc “saw” → “I”: it makes ROOT the head" in bar.verdict.text()
    user.click(bar.restart_button)
    user.press("Down", "2", "1", "3", "4")
    assert actions_in(user.transitions) == ["PRED-RIGHT", "PRED-LEFT", "SCAN", "COMPLETE"]
    assert "can still be reached" in bar.verdict.text()


def test_finding_goes_down_the_ranking_and_starts_again(open_trees):
    chains = [conllu(range(3)), conllu([2, 1]), conllu(range(7)), conllu(range(5))]
    user = open_trees(*chains)
    panel, visited = user.transitions, []
    panel.legend.buttons["arc-standard"].click()
    for _ in range(4):
        user.press("Ctrl+D")
        visited.append((user.document.current.number, panel.trace.step(panel.transport.step).depth))
    assert visited == [(2, 7), (3, 5), (0, 3), (2, 7)]
    user.choose(panel.mode, "pair")
    user.press("Ctrl+Shift+D", "Ctrl+Shift+D")
    assert (user.document.current.number, panel.pair.first.load.text()) == (3, "depth 5")
