"""Lists the groups of kernels, in the order in which a newcomer needs them."""

from __future__ import annotations

from typing import NamedTuple


class Group(NamedTuple):
    """A group is what one child process compiles."""

    modules: tuple[str, ...]  # Modules or packages of `parser_core`, all in one package.
    after: tuple[str, ...] = ()  # It calls these groups' kernels, and must not compile them again.
    is_on_demand: bool = False  # It is not compiled at launch.

    @property
    def package(self) -> str:
        return self.modules[0].partition(".")[0]


KERNEL_GROUPS = {
    # The first screen needs these three. One sentence's tree and traces need none.
    "treebank": Group(("treebank",)),
    "extended chart": Group(("chart.extended", "chart.counting", "chart.patterns")),
    "wide ngram": Group(("ngram.wide", "ngram.hashing")),
    "parsers": Group(("parsers",), after=("treebank",)),
    "chart": Group(("chart",), after=("extended chart",)),
    "transitions": Group(("transitions",)),
    "ngram": Group(("ngram",), after=("treebank", "wide ngram")),
    "training": Group(("parsers.training",), after=("treebank", "parsers"), is_on_demand=True),
    "induction": Group(("induction",), after=("treebank",), is_on_demand=True),
}
_GROUP_OF = {module: name for name, group in KERNEL_GROUPS.items() for module in group.modules}


def group_of(module: str) -> str | None:
    """Names the group that compiles a module's kernels."""
    module = module.removeprefix("parser_core.")
    while module and module not in _GROUP_OF:
        module = module.rpartition(".")[0]
    return _GROUP_OF.get(module)
