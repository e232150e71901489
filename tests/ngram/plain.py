"""Equations 4–6, written plainly. A sentence is (terminals, {(start, end): cuts})."""

from collections import Counter, defaultdict
from itertools import combinations, pairwise
from math import log


class PlainModel:
    def __init__(self, sentences, order, is_conditional=False):
        self.order, self.is_conditional = order, is_conditional
        self.counts, self.contexts, self.rules = Counter(), Counter(), defaultdict(Counter)
        self.total = 0
        for terminals, splits in sentences:
            for (start, end), cuts in splits.items():
                phrase, inner = tuple(terminals[start:end]), tuple(cut - start for cut in cuts)
                self.rules[phrase][inner] += 1
                for gram in self.grams(phrase, inner):
                    self.total += 1
                    for length in range(1, order + 1):
                        self.counts[gram[-length:]] += 1
                        if is_conditional:
                            self.contexts[gram[-length:-1]] += 1
        self.has_three_way = any(len(cuts) == 2 for found in self.rules.values() for cuts in found)

    def grams(self, phrase, cuts):
        marked = [
            s for place, terminal in enumerate(phrase) for s in ["@"] * (place in cuts) + [terminal]
        ]
        string = ("+",) * (self.order - 1) + tuple(marked) + ("*",) * (self.order - 1)
        return [string[start : start + self.order] for start in range(len(string) - self.order + 1)]

    def probability(self, gram):
        p = 1 / self.total
        for length in range(1, self.order + 1):
            whole = self.contexts[gram[-length:-1]] if self.is_conditional else self.total
            p = 0.999 * self.counts[gram[-length:]] / max(1, whole) + 0.001 * p
        return p

    def scores(self, phrase):
        choices = [
            c
            for k in (1, 2)[: 1 + self.has_three_way]
            for c in combinations(range(1, len(phrase)), k)
        ]
        return {
            cuts: sum(log(self.probability(g)) for g in self.grams(phrase, cuts))
            for cuts in choices
        }

    def parse(self, terminals):
        splits, waiting = {}, [(0, len(terminals))]
        while waiting:
            start, end = waiting.pop()
            if end - start > 1:
                phrase = tuple(terminals[start:end])
                scores = self.rules.get(phrase) or self.scores(phrase)
                best = max(scores, key=lambda cuts: round(scores[cuts], 7))
                splits[start, end] = tuple(start + cut for cut in best)
                waiting += pairwise((start, *splits[start, end], end))
        return splits


def sentences_of(examples, layer):
    return [(symbols[layer].tolist(), splits) for symbols, splits, _ in examples]
