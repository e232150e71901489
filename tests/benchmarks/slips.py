"""Plants wrong labels on repeated phrases of EWT train, and looks for them in the list."""

import random
import time
from collections import Counter, defaultdict

from parser_core import open_treebank
from parser_core.editing.draft import Draft, Splice
from parser_core.editing.fields import set_field
from parser_core.support.threads import Task
from parser_core.validation.consistency import find_inconsistencies
from tests.benchmarks.measure import EWT_TRAIN, report

SEED = 2  # The ranking was tuned with seed 1.
PLANTED, FIRST = 100, 200


def repeated_phrases(sentences, least):
    """Lists the places of the middle word of each trigram that occurs at least so often."""
    places = defaultdict(list)
    for number, sentence in enumerate(sentences):
        for word in range(1, len(sentence.forms) - 1):
            places[sentence.forms[word - 1 : word + 2]].append((number, word))
    return [own for own in places.values() if len(own) >= least]


def plant(treebank, sentences, name, least, is_plausible, seed):
    """Returns a copy with one wrong label in each of some phrases, and the words that have them.

    A wrong label is drawn by its frequency in the treebank, or if it is to be plausible, by its
    frequency with the same form.
    """
    rng, labels = random.Random(seed), defaultdict(Counter)
    for word in (word for sentence in sentences for word in sentence.words):
        labels[word.form if is_plausible else ""][getattr(word, name)] += 1
    phrases, draft, planted = repeated_phrases(sentences, least), Draft.of(treebank), {}
    rng.shuffle(phrases)
    for number, place in map(rng.choice, phrases):
        word = sentences[number].words[place]
        own, pool = getattr(word, name), labels[word.form if is_plausible else ""]
        wrong = {label: count for label, count in pool.items() if label not in (own, "root")}
        if wrong and own != "root" and number not in planted and len(planted) < PLANTED:
            [label] = rng.choices(list(wrong), list(wrong.values()))
            planted[number] = place, set_field(sentences[number], word.id, name, label)
    change = [Splice(n, 1, (draft.revised(n, planted[n][1]),)) for n in sorted(planted)]
    words = {int(treebank.index.word_offsets[n]) + place for n, (place, _) in planted.items()}
    return draft.apply(change)[0].flattened(Task()), words


def suspects(inconsistencies, name):
    return {w for one in inconsistencies if one.field == name for w in one.variants[0].words}


def run(seed=SEED):
    treebank = open_treebank(EWT_TRAIN)
    start = time.process_time()
    count = len(find_inconsistencies(treebank, Task()))
    seconds = time.process_time() - start
    report("list the inconsistencies of EWT train, CPU time", seconds, "s", detail=f"{count} found")
    sentences = list(treebank)
    for name in ("deprel", "upos"):
        for least, is_plausible in ((3, False), (2, False), (3, True)):
            copy, words = plant(treebank, sentences, name, least, is_plausible, seed)
            found = find_inconsistencies(copy, Task())
            kind = "plausible" if is_plausible else "random"
            what = f"{kind} {name.upper()}, phrase seen {least}+ times: in the first {FIRST}"
            anywhere = f"of {len(words)}; {len(words & suspects(found, name))} in the whole list"
            report(what, len(words & suspects(found[:FIRST], name)), "", detail=anywhere)
