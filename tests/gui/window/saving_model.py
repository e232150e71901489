"""What saving should do, in the plainest terms. A sentence is its one word."""

from dataclasses import dataclass, field

FOLDER = "bank"
MEMBERS = [f"{FOLDER}/{n}.conllu" for n in (1, 2, 3)]
FILES = ["a.conllu", "b.conllu", "c.conllu"]


@dataclass
class Writing:
    home: str
    files: dict  # Those that are still to be written, with their words.


@dataclass
class Model:
    disk: dict  # From a file's name to its words.
    home: str | None = None
    sentences: list = field(default_factory=list)  # Each is a file of the folder, and a word.
    seen: dict = field(default_factory=dict)  # The home's files, as last read or written.
    undoable: list = field(default_factory=list)
    redoable: list = field(default_factory=list)

    def open(self, home):
        names = [n for n in MEMBERS if self.disk[n]] if home == FOLDER else [home]
        self.home, self.seen = home, {name: self.disk[name] for name in names}
        self.start_with([(name, word) for name in names for word in self.disk[name]])

    def start_with(self, sentences):
        self.sentences, self.undoable, self.redoable = sentences, [], []

    @property
    def words(self):
        return [word for _, word in self.sentences]

    def contents(self, home):
        if home != FOLDER:
            return {home: self.words}
        return {name: [w for own, w in self.sentences if own == name] for name in self.seen}

    @property
    def has_unsaved_work(self):
        return self.home is None or self.contents(self.home) != self.seen

    @property
    def changed_on_disk(self):
        return [name for name, words in self.seen.items() if self.disk[name] != words]

    def edit(self, kind, number, word):
        self.undoable.append(list(self.sentences))
        self.redoable = []
        file = self.sentences[number][0]
        self.sentences[number : number + 1] = {
            "rename": [(file, word)],
            "insert": [self.sentences[number], (file, word)],
            "delete": [],
        }[kind]

    def step(self, source, target):
        target.append(self.sentences)
        self.sentences = source.pop()

    def plan(self, target):
        """Of a folder, only the files that differ are written."""
        home = target or self.home
        files = self.contents(home).items()
        return Writing(home, {n: w for n, w in files if home != FOLDER or w != self.seen[n]})

    def write(self, writing, count=None):
        for name in list(writing.files)[:count]:
            if writing.home != self.home:
                self.home, self.seen = writing.home, {}
            self.disk[name] = self.seen[name] = writing.files.pop(name)
