import pytest

from gui.drawing.chart import draw_chart, draw_lattice
from parser_core import chart_parse


@pytest.mark.parametrize(("text", "mirrors"), [("one two", False), ("אחת שתיים", True)])
def test_the_chart_and_the_lattice_run_as_the_script_does(qapp, tmp_path, text, mirrors):
    (tmp_path / "g.cfg").write_text("S -> N V")
    parse = chart_parse("{}/N {}/V".format(*text.split()), grammar=tmp_path / "g.cfg")
    chart = draw_chart(parse.log, parse.log.solution_step, None, 400, 300)
    for figure in (chart, draw_lattice(parse.paths, parse.chart_words)):
        first, second = (mark.bounds.left for mark in figure.marks if mark.is_word)
        assert (first > second) == mirrors
    assert (chart.focus.left + chart.focus.right < 0) == mirrors
