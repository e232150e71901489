"""Lists where a treebank disagrees with itself."""

from __future__ import annotations

from parser_core.support.threads import Task
from parser_core.treebank.treebank import Treebank
from parser_core.validation.inconsistency import Inconsistency
from parser_core.validation.near_twins import find_near_twins
from parser_core.validation.variation import find_variations


def find_inconsistencies(treebank: Treebank, task: Task) -> list[Inconsistency]:
    """Returns the variation n-grams and the near twins, with the likeliest slip first.

    A slip often shows in several fields of its word. All but the best of those come last.
    """
    found = [*find_near_twins(treebank, task.part()), *find_variations(treebank, task)]
    best: dict[int, Inconsistency] = {}
    further = []
    for one in sorted(found, key=lambda one: (-one.score, one.variants[0].words[0])):
        if best.setdefault(int(one.variants[0].words[0]), one) is not one:
            further.append(one)
    return [*best.values(), *further]
