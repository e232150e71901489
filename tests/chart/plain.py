"""Every tree of a grammar, by enumeration. A tree is (label, start, end, children)."""

from functools import cache
from itertools import combinations, pairwise, product


def holds(condition, word):
    assert condition.name == "lemma"
    return (word.morphemes[word.head].lemma in condition.values) != condition.is_negated


def all_trees(grammar, words):
    @cache
    def trees(symbol, start, end):
        found = [(symbol, start, end, ())] * (
            end == start + 1 and symbol in words[start].categories
        )
        for rule in (rule for rule in grammar.rules if rule.left == symbol):
            for cuts in combinations(range(start + 1, end), len(rule.right) - 1):
                spans = list(pairwise((start, *cuts, end)))
                checks = zip(rule.conditions, spans, strict=False)
                if not all(holds(c, words[span[1] - 1]) for some, span in checks for c in some):
                    continue
                parts = (trees(child, *span) for child, span in zip(rule.right, spans, strict=True))
                found += [(symbol, start, end, children) for children in product(*parts)]
        return found

    return trees


def splits(tree):
    """From the top, left before right; three or more children nest to the left."""
    children = tree[3]
    return [child[1] for child in children[:0:-1]] + [
        s for child in children for s in splits(child)
    ]


def as_tuples(tree, number=0):
    phrase = tree.phrases[number]
    children = tuple(as_tuples(tree, child) for child in tree.children[number])
    return phrase.label, phrase.start, phrase.end, children
