"""Times saving against Udapi's writer, and counts the keys that a word's head and relation cost."""

import shutil
import tempfile
from pathlib import Path

from parser_core import open_treebank
from parser_core.editing.completion import Completions
from parser_core.editing.draft import Splice
from parser_core.editing.fields import set_field
from parser_core.storage.working_copy import WorkingCopy
from parser_core.support.threads import Task
from tests.benchmarks.measure import EWT_TRAIN, ratio, report
from tests.support import DATA


def keys_per_word(completions, sentences):
    """Counts the head's digits, letters or Tabs until the right relation is first, and Enter."""
    keys = words = 0
    for sentence in sentences:
        for word, head in zip(sentence.words, sentence.heads, strict=True):
            label = word.deprel
            costs = [len(label) + 1]  # Typed in full, and taken with Shift+Enter.
            for length in range(len(label) + 1):
                offers = completions.offer("deprel", label[:length], sentence, word, head)
                costs += [length + offers.index(label)] if label in offers else []
            keys += 1 if head == 0 else len(word.head) + min(costs) + 1
            words += 1
    return keys / words


def run():
    import udapi

    with tempfile.TemporaryDirectory() as folder:
        path = Path(shutil.copyfile(EWT_TRAIN, Path(folder, "ours.conllu")))
        copy, peer = WorkingCopy.of_file(path, None, Task()), udapi.Document(str(path))
        copy.start_journal(Path(folder, "journal"))
        edited = copy.draft.revised(6000, set_field(copy.draft[6000], "1", "head", "_"))
        copy.apply([Splice(6000, 1, (edited,))])
        save = copy.saver()  # Each run joins, hashes and writes the whole file.
        speed, times = ratio(lambda: peer.store_conllu(f"{folder}/peer.conllu"), save, 9)
        what = "save EWT train after an edit: times as fast as Udapi"
        report(what, speed, "×", at_least=10, detail=times)

    dev = list(open_treebank(DATA / "ud" / "en_ewt-ud-dev.conllu"))[::4]
    learned = Completions.of(open_treebank(EWT_TRAIN), Task())
    report(
        "keys a word on EWT dev, completing from EWT train",
        keys_per_word(learned, dev),
        "",
        at_most=4,
    )
    fresh, total = Completions(), 0
    for sentence in dev:
        total += keys_per_word(fresh, [sentence]) * len(sentence.words)
        for word in sentence.words:
            fresh.learn(sentence, word)
    report(
        "the same in a new treebank, learning as it goes",
        total / sum(len(s.words) for s in dev),
        "",
        at_most=4,
    )
