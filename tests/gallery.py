"""`python -m tests.gallery` draws the manual's pictures again.

`figures` after it draws only the gallery and its table, and `walks` only those of Getting started.
"""

import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.support import ROOT
from tests.walks import photograph_walks

PAGE = ROOT / "docs" / "figures.md"
IMAGES = ROOT / "docs" / "images" / "gallery"
INPUTS = [ROOT / "resources" / "sample.conllu", *sorted((ROOT / "docs" / "examples").iterdir())]
# To add a picture, add its caption and its arguments, which end with the image's name.
GALLERY = {
    "Wrapped to a column": "sample.conllu --sentence 18 --width 77 -o wrapped.png",
    "Part of a sentence, with two words stressed": (
        "sample.conllu --sentence 23 --words 4-10 --highlight 8-9 --width 77 -o part.png"
    ),
    "Folded phrases": (
        "sample.conllu --sentence 18 --drawing tree --fold 10-15 --width 77 -o folded.png"
    ),
    "Glosses and a translation, for print": (
        "glossed.conllu --fields Translit,Gloss --translation --monochrome --width 77"
        " -o glossed.png"
    ),
    "Right to left": (
        "glossed.conllu --sentence 2 --drawing tree --fields Gloss --width 77 -o hebrew.png"
    ),
    "Bunsetsu": "--text 隣の家の猫が庭で眠る --drawing bunsetsu --width 77 -o bunsetsu.png",
    "Empty elements": "traces.mrg --empty --fold 3-4 --width 77 -o empty.png",
}


def draw_figures():
    IMAGES.mkdir(exist_ok=True)
    rows = ["| Picture | Command |", "|---|---|"]
    with tempfile.TemporaryDirectory() as folder:
        for path in INPUTS:
            shutil.copy(path, folder)
        for caption, arguments in GALLERY.items():
            words = shlex.split(arguments)
            command = [sys.executable, ROOT / "main.py", "export", *words]
            subprocess.run(command, cwd=folder, check=True)
            shutil.copy(Path(folder, words[-1]), IMAGES)
            image = f'<img src="images/gallery/{words[-1]}" width="330" alt="{caption}">'
            rows.append(f"| {image} | {caption}:<br>`kozue export {arguments}` |")
    table = "\n".join(rows) + "\n"
    text = re.sub(r"\| Picture \|.*\n(\|.*\n)*", lambda _: table, PAGE.read_text("utf-8"))
    PAGE.write_text(text, "utf-8")


PARTS = {"figures": draw_figures, "walks": photograph_walks}

if __name__ == "__main__":
    for part in sys.argv[1:] or PARTS:
        PARTS[part]()
