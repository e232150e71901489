from tests.gui.monkey import Monkey


def test_random_use_raises_nothing(user, tmp_path):
    """pytest-qt fails on an exception in a slot, and `launch` on one in a job.

    The benchmark `endurance` goes on for 5,000 actions.
    """
    monkey = Monkey(user.workbench, tmp_path, seed=0)
    monkey.act(500)
    assert monkey.window.isVisible()
