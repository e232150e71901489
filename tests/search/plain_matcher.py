"""Makes random requests, each with the plain loops that say what it must find."""

import re
from functools import cache
from itertools import product

from tests.support import random_tree, treebank_of

LABELS = ["obj", "obl", "obl:in", "obl:in@x", "comp@x"]


def random_treebank(rng):
    text = ""
    for number in range(12):
        gap = rng.choice(["\t"] * 5 + ["  "])  # Some are for the Python reader.
        text += f"# sent_id = s{number}\n" + rng.choice(["", "# who = a\n", "#who=b c\n"])
        heads = random_tree(rng, rng.randint(1, 5))
        if rng.random() < 0.2:  # This may make a cycle, a second root or a word without a head.
            heads[0] = rng.choice(["_", 0, len(heads)])
        for word, head in enumerate(heads, 1):
            form, label = rng.choice(["a", "ab", "B"]), rng.choice(LABELS) if head else "root"
            deps = {f"{rng.randint(0, len(heads))}:{rng.choice(LABELS)}" for _ in range(2)}
            deps |= {f"{head}:{label}"} if head != "_" and rng.random() < 0.5 else set()
            feats = rng.choice(["_", "Case=Nom", "Case=Acc|Number[psor]=Sing"])
            misc = rng.choice(["_", "n=1", "n=12"])
            cells = word, form, form, rng.choice("NV"), "_", feats, head, label
            text += gap.join(map(str, (*cells, "|".join(sorted(deps)), misc))) + "\n"
        text += "\n"
    return treebank_of(text)


def value(word, key):
    entries = f"{word.feats}|{word.misc}".split("|")
    return dict(entry.split("=") for entry in entries if entry != "_").get(key)


@cache
def arcs_of(sentence):
    """Lists (head, dependent, label), with -1 for the anchor."""
    words = list(enumerate(sentence.words))
    return [(int(w.head) - 1, n, w.deprel) for n, w in words if w.head != "_"] + [
        (int(head) - 1, n, f"E:{label}") for n, w in words for head, label in w.enhanced_heads
    ]


def ancestors(sentence, word):
    found = []
    while (word := sentence.heads[word] - 1) >= 0 and word not in found:
        found.append(word)
    return found


def is_cyclic(sentence):
    return any(word in ancestors(sentence, word) for word in range(len(sentence.words)))


def span(arc):
    return sorted(arc[:2])


def cross(one, other):
    return one[0] < other[0] < one[1] < other[1]


ARROWS = {
    "->": r"[^E].*",
    "-[obj|root]->": "obj|root",
    "-[^obj|obl]->": "(?!E|(obj|obl)$).*",
    '-[re"ob."]->': "ob.",
    r'-[re"\(obj\|comp\).*"]->': "obj|comp@x",
    "-[1=obl]->": "obl.*",
    "-[1=obl|comp, !2]->": "obl|comp@x",
    "-[2=*, !deep]->": "obl:in",
    "-[2<>on, deep=x]->": "obl:in@x",
    "-[E:obj|E:obl:in]->": "E:obj|E:obl:in",
    '-[re"E:ob.*"]->': "E:ob.*",
    "-[1=obl, enhanced=yes]->": "E:obl.*",
    "-[obj|E:obl]->": "obj|E:obl",
}
WORD = {
    "{} [upos=N]": lambda w: w.upos == "N",
    "{} [Case=*]": lambda w: value(w, "Case"),
    "{} [Case<>Nom]|[upos=V, !n]": lambda w: (
        value(w, "Case") == "Acc" or (w.upos == "V" and not value(w, "n"))
    ),
    "{} [Number__psor=Sing]": lambda w: value(w, "Number[psor]"),
    "{}.Case = *": lambda w: value(w, "Case"),
    "!{}.Case": lambda w: not value(w, "Case"),
    '{}.lemma = "a"': lambda w: w.lemma == "a",
    "{}.form = /.?b/i": lambda w: w.form != "a",
    "{}.n > 2": lambda w: value(w, "n") == "12",
}
PAIR = {
    "{} ->> {}": lambda s, a, b: not is_cyclic(s) and a in ancestors(s, b),
    "{} < {}": lambda s, a, b: a + 1 == b,
    "{}.__id__ < {}.__id__": lambda s, a, b: a < b,
    "length({}, {}) > 1": lambda s, a, b: abs(a - b) > 1,
    "delta({},{}) <= -1": lambda s, a, b: b - a <= -1,
    "{}.Case <> {}.Case": lambda s, a, b: (
        {value(s.words[a], "Case"), value(s.words[b], "Case")} == {"Nom", "Acc"}
    ),
}
TWO_ARCS = {
    "{} >< {}": lambda e, f: cross(span(e), span(f)) or cross(span(f), span(e)),
    "{} << {}": lambda e, f: span(f)[0] <= span(e)[0] and span(e)[1] <= span(f)[1],
    "{} <> {}": lambda e, f: span(e)[1] <= span(f)[0] or span(f)[1] <= span(e)[0],
    "{}.label = {}.label": lambda e, f: e[2] == f[2],
    "{}.length > {}.delta": lambda e, f: abs(e[1] - e[0]) > f[1] - f[0],
}
WHOLE = {
    "meta.who = a": lambda s: s.metadata("who") == "a",
    "meta.who <> a": lambda s: s.metadata("who") == "b c",
    "!meta.who": lambda s: s.metadata("who") is None,
    'meta.sent_id = re"s[0-5]"': lambda s: int(s.metadata("sent_id")[1:]) < 6,
    'meta.sent_id <> "s1" | "s2"': lambda s: s.metadata("sent_id") not in ("s1", "s2"),
    "global.is_tree": lambda s: not is_cyclic(s) and -1 not in s.heads,
    "global.is_not_tree": lambda s: is_cyclic(s) or -1 in s.heads,
    "global.is_forest": lambda s: not is_cyclic(s),
    "global.is_cyclic": is_cyclic,
}


class Block:
    """Holds random clauses: their texts, their words and arcs, and a test of each."""

    def __init__(self, rng, names, letter, outer_arcs=()):
        self.texts, self.names, self.arcs, self.checks = [], {}, {}, []
        for _ in range(rng.randint(1, 4 - bool(outer_arcs) - (letter != "e"))):
            self._add(rng, *rng.sample(names, 2), letter, [*outer_arcs, *self.arcs])

    def _say(self, text, names, check=None):
        self.texts.append(text)
        self.names |= dict.fromkeys(names)
        self.checks += [check] if check else []

    def _add(self, rng, a, b, letter, arcs):
        kind, (arrow, labels) = rng.random(), rng.choice(list(ARROWS.items()))
        if arcs and kind < 0.3:
            e, f = rng.choice(arcs), rng.choice(arcs[-2:])
            text, check = rng.choice(list(TWO_ARCS.items()))
            self._say(text.format(e, f), [], lambda s, at: check(at[e], at[f]))
        elif arcs and kind < 0.4:
            e = rng.choice(arcs)
            self._say(f"{a} << {e}", [a], lambda s, at: span(at[e])[0] < at[a] < span(at[e])[1])
        elif (kind := rng.random()) < 0.4:
            self.arcs[name := f"{letter}{len(self.arcs)}"] = a, b, labels
            self._say(f"{name}: {a} {arrow} {b}", [a, b])
        elif kind < 0.55:
            end = rng.randint(0, 1)
            self._say(
                f"* {arrow} {a}" if end else f"{a} {arrow} *",
                [a],
                lambda s, at: any(
                    x[end] == at[a] and re.fullmatch(labels, x[2]) for x in arcs_of(s)
                ),
            )
        elif kind < 0.72:
            text, check = rng.choice(list(WORD.items()))
            self._say(text.format(a), [a], lambda s, at: check(s.words[at[a]]))
        elif kind < 0.9:
            text, check = rng.choice(list(PAIR.items()))
            self._say(text.format(a, b), [a, b], lambda s, at: check(s, at[a], at[b]))
        else:
            text, check = rng.choice(list(WHOLE.items()))
            self._say(text, [], lambda s, at: check(s))

    def text(self, rng, keyword):
        gaps = ["; ", "\n  ", " % a } comment; X [\n"]
        gaps += [" } pattern { "] * (keyword == "pattern")
        return f"{keyword} {{ {rng.choice(gaps).join(self.texts)} }}"

    def bindings(self, sentence, bound):
        free, arcs = [name for name in self.names if name not in bound], arcs_of(sentence)
        for words in product(range(len(sentence.words)), repeat=len(free)):
            at = bound | dict(zip(free, words, strict=True))
            distinct = [at[name] for name in at if name in "ABCD"]
            if len(set(distinct)) < len(distinct):
                continue
            options = [
                [x for x in arcs if x[:2] == (at[a], at[b]) and re.fullmatch(labels, x[2])]
                for a, b, labels in self.arcs.values()
            ]
            for chosen in product(*options):
                more = at | dict(zip(self.arcs, chosen, strict=True))
                if all(check(sentence, more) for check in self.checks):
                    yield more


def random_request(rng, sentences):
    """Returns a request, its pattern, and each match's sentence and binding."""
    main = Block(rng, ["A", "B", "C", "B$"], "e")
    filters = [
        (Block(rng, ["A", "B", "D", "D$"], f"f{n}_", list(main.arcs)), rng.random() < 0.5)
        for n in range(rng.choice([0, 0, 1, 2]))
    ]
    wholes = rng.sample(list(WHOLE), rng.choice([0, 0, 0, 1]))
    texts = [main.text(rng, "pattern")]
    texts += [block.text(rng, "with" if wanted else "without") for block, wanted in filters]
    texts += [f"global {{ {re.sub(r'(meta|global)[.]', '', whole)} }}" for whole in wholes]
    rng.shuffle(texts)
    matches = [
        (number, at)
        for number, s in enumerate(sentences)
        if all(WHOLE[whole](s) for whole in wholes)
        for at in main.bindings(s, {})
        if all(any(True for _ in block.bindings(s, at)) == wanted for block, wanted in filters)
    ]
    return "\n".join(texts), main, matches
