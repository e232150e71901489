import itertools
import math

import numpy as np
import pytest

pytest.importorskip("torch")

from parser_core.encoder import fitting

PLAN = [np.array([n, n + 1]) for n in range(0, 10, 2)] * 4  # Four passes, of five steps each.


@pytest.mark.parametrize(("seconds", "steps"), [(math.inf, 20), (40, 20), (12, 12), (0.5, 5)])
def test_a_time_limit_cuts_the_later_passes_but_never_the_first(monkeypatch, seconds, steps):
    clock = itertools.chain([0], itertools.count())  # Each step takes a second.
    monkeypatch.setattr(fitting, "monotonic", lambda: next(clock))
    shares = list(fitting.progress(PLAN, seconds))
    assert shares == pytest.approx([step / steps for step in range(steps)])
