"""A new panel works with the rest once its constructor names the parts that it uses."""

from gui.document.current_sentence import CurrentSentence
from gui.document.trees import Trees
from parser_core.support.messages import InputError, Message


class SlowSource:
    def __init__(self, trees: Trees, sentence: CurrentSentence) -> None:
        self.parts = trees, sentence
        sentence.changed.connect(lambda: trees.promise("slow"))


def test_a_new_source_gets_its_parts_and_its_promise_is_listed(user):
    document = user.document
    assert document.build(SlowSource).parts == (document.trees, document.current)
    document.current.go_to(1)
    user.settle()
    user.choose(user.tree.source, "slow")
    assert document.trees.shown is None
    document.trees.offer("slow", document.current.gold)
    assert document.trees.shown is document.current.gold and user.tree.shows_content


def test_a_failure_that_no_one_handles_is_shown(user):
    def work(_):
        raise InputError(Message("It went wrong."))

    results = []
    user.document.jobs.start("new panel", "", work, results.append, needs=())
    user.settle()
    assert (user.window.error.text(), results) == ("It went wrong.", [])
