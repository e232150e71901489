import random
import re
import shutil
import subprocess

import pytest
from PIL import Image, ImageChops, ImageSequence

from gui.drawing.derivation import frames_of
from gui.drawing.figure import Text
from gui.drawing.options import Options
from gui.drawing.page import ImageOptions
from gui.drawing.pgfplots import to_pgfplots
from gui.drawing.plots import Series, draw_plots, fitted_plot
from parser_core import trace
from parser_core.support.threads import Task
from parser_core.transitions.catalogue import SYSTEMS
from parser_core.treebank.structure import lift
from tests.gui.drawing.test_drawing import HOSTILE, assert_nothing_overlaps, shapes
from tests.support import conllu, random_tree, treebank_of

HEADS = [2, 0, 4, 2]
FRAMES = len(trace(HEADS, "left-corner")) + 1


@pytest.fixture
def source(tmp_path):
    (tmp_path / "in.conllu").write_text(conllu(HEADS, HOSTILE[:4]), encoding="utf-8")
    return tmp_path / "in.conllu"


def pages_of(path):
    if not shutil.which("pdflatex"):
        pytest.skip("LaTeX is not installed")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", path.name]
    done = subprocess.run(command, cwd=path.parent, capture_output=True, check=False)
    assert done.returncode == 0, done.stdout[-900:]
    return int(re.search(rb"\((\d+)\s+pages?,", done.stdout)[1])


def test_frames_have_one_size_and_nothing_jumps_overlaps_or_sticks_out():
    rng = random.Random(8)
    for case in range(24):
        count = rng.randint(1, 11)
        forms = [rng.choice("mב"[: 1 + case % 2]) * rng.randint(1, 9) for _ in range(count)]
        heads = random_tree(rng, count)
        sentence = treebank_of(conllu(heads, forms))[0]
        found = trace(lift(heads), list(SYSTEMS)[case % len(SYSTEMS)])
        style = ImageOptions(width=rng.choice([None, 80, 160]), font_size=rng.choice([None, 6, 12]))
        frames = frames_of(found, sentence, "arcs", Options(), style, Task())
        assert len(frames) == len(found) + 1
        assert len({frame.figure.bounds for frame in frames}) == 1
        fixed = set()
        for frame in frames:
            assert_nothing_overlaps(frame.figure)
            page, texts = frame.figure.bounds, shapes(frame.figure, Text)
            assert page.around([page, *(mark.bounds for mark in frame.figure.marks)]) == page
            kept = (t for t in texts if t.top == 0 or t.text in ("stack", "buffer"))
            assert min(t.size for t in texts) * frame.printing.scale * 0.75 > 5.99
            fixed.add(tuple(text.bounds for text in kept))
        assert len(fixed) == 1
        drawn = {
            m.dependent: int(m.target.head)
            for m in frames[-1].figure.marks
            if m.dependent and m.target
        }
        assert drawn == dict(enumerate(lift(heads), 1))


def test_a_gif_has_a_frame_for_the_start_and_for_each_step(kozue, source, tmp_path):
    assert kozue("export", source, "--steps", "-o", tmp_path / "run.gif")[0] == 0
    with Image.open(tmp_path / "run.gif") as gif:
        frames = [frame.convert("RGB") for frame in ImageSequence.Iterator(gif)]
    assert len(frames) == FRAMES
    assert frames[0].getpixel((0, 0)) == (255, 255, 255)
    assert ImageChops.difference(frames[0], frames[-1]).getbbox()


def test_a_pdf_has_pages_of_the_width_asked_for(kozue, source, tmp_path):
    assert kozue("export", source, "--steps", "--width", 100, "-o", tmp_path / "run.pdf")[0] == 0
    boxes = re.findall(rb"/MediaBox \[0 0 ([\d.]+) ([\d.]+)", (tmp_path / "run.pdf").read_bytes())
    assert (len(boxes), len(set(boxes))) == (FRAMES, 1)
    assert float(boxes[0][0]) * 25.4 / 72 <= 100.2


@pytest.mark.parametrize(
    "flags", [("--steps", "-o", "a.png"), ("-o", "a.gif"), ("--steps", "--step", 1, "-o", "a.pdf")]
)
def test_flags_that_do_not_go_together_write_nothing(kozue, source, monkeypatch, flags):
    monkeypatch.chdir(source.parent)
    assert kozue("export", source, *flags)[0] == 2
    assert list(source.parent.iterdir()) == [source]


def test_the_overlays_and_the_table_compile(kozue, source, tmp_path):
    kozue("export", source, "--steps", "-o", tmp_path / "slides.tex")
    assert pages_of(tmp_path / "slides.tex") == FRAMES
    (tmp_path / "table.tex").write_text(kozue("trace", source, "--table", "latex")[1])
    assert pages_of(tmp_path / "table.tex") == 1


def test_plots_keep_their_titles_and_all_of_a_long_caption(tmp_path):
    series = tuple(Series(name, n, [1, 2], [n, 2 * n]) for n, name in enumerate(HOSTILE))
    plots = [fitted_plot("a very long title " * 4, series, "Across", "Up (%)")] * 5
    caption = " ".join(f"word{n}" for n in range(70))
    figure = draw_plots(plots, caption)
    assert_nothing_overlaps(figure)
    texts = [text.text for text in shapes(figure, Text)]
    assert caption in " ".join(texts)
    assert (texts.count("Across"), texts.count("Up (%)")) == (3, 2)
    (tmp_path / "plots.tex").write_text(to_pgfplots(plots[:2], caption, ImageOptions(width=80)))
    assert pages_of(tmp_path / "plots.tex") == 1
