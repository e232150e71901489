"""The features of new models. A model's file keeps its own, so these may change."""

from __future__ import annotations

from collections.abc import Collection, Iterator


def _listed(text: str) -> tuple[str, ...]:
    return tuple(part.strip() for part in text.replace("\n", ",").split(",") if part.strip())


HUANG_AND_SAGAE = _listed("""
    s0.form, s0.xpos, s0.form s0.xpos, s1.form, s1.xpos, s1.form s1.xpos
    q0.form, q0.xpos, q0.form q0.xpos
    s0.form s1.form, s0.xpos s1.xpos, s0.xpos q0.xpos
    s0.form s0.xpos s1.xpos, s0.xpos s1.form s1.xpos, s0.form s1.form s1.xpos
    s0.form s0.xpos s1.form, s0.form s0.xpos s1.form s1.xpos
    s0.xpos q0.xpos q0+1.xpos, s1.xpos s0.xpos q0.xpos
    s0.form q0.xpos q0+1.xpos, s1.xpos s0.form q0.xpos
    s1.xpos s1l.xpos s0.xpos, s1.xpos s1r.xpos s0.xpos, s1.xpos s0.xpos s0r.xpos
    s1.xpos s0.xpos s0l.xpos, s1.xpos s1r.xpos s0.form, s1.xpos s0.form s0l.xpos
    s2.xpos s1.xpos s0.xpos
""")

_MORE_OF_THE_STATE = _listed("""
    s0.upos s1.upos distance, s0.upos s1.upos between, s0.upos s1.upos q0.mark
    s0.feats s1.feats s0.upos s1.upos, s0.feats s0.upos s0l.mark, s1.feats s1.upos s1l.mark s0.upos
    s0.upos s1.upos s0l.mark s1l.mark, s0.upos s0l.mark s0l2.mark s1.upos
    s0.upos s0r.mark s0r2.mark, s1.upos s1r.mark s1r2.mark s0.upos
    s0.upos s0lefts s0rights s1.upos, s1.upos s1lefts s1rights s0.upos
    s1.lemma s0l.mark s0.upos, s0.lemma s0l.mark s1.upos, s0.upos s0l.mark q0.mark gap
    s0.upos s1.upos s0start.mark s0start-1.mark, s2.upos s1.upos s0.upos s0l.mark
""")

SHIFT_REDUCE = (
    *HUANG_AND_SAGAE,
    *_MORE_OF_THE_STATE,
    *_listed("""
    s0.lemma s1.upos distance, s1.lemma s0.upos distance, s0.form q0.form, q0+1.form q0.mark s0.upos
    s0.upos q0.upos q0+1.upos q0+2.upos, s1.upos s0.upos q0.upos q0+1.upos
    s1.after s0.after, s1.after s0.upos distance, s1.after s0.lemma
    s1.after s0.upos s0.closer s0.pause
    s1.closer s1.pause s0.closer s0.pause, s1.upos s1.closer s0.upos s0.after
    s1.closer s1.pause s0.upos s0.ahead, s1.closer s1.pause s0.upos between
    s1.lemma s1.closer s0.upos, s1.closer s0l.closer s0.upos s1.pause, s2.after s1.after s0.upos
    s1.xpos s0.xpos s0.group, s1.closer s1.upos s0.upos s0.group, s0.after q0.upos q0.group
    s1.shape s0.shape s1.upos s0.upos, s1.suffix2 s0.suffix2, s1.lemma s0.lemma s0l.mark
    s1.upos s1start.mark s0.upos s0start.mark, s1.upos s1l.mark s1l2.mark s0.upos
    s0.upos s0l.mark s0.ahead s1.upos, s2.lemma s1.upos s0l.mark, s0.upos last.mark q0.mark s1.upos
    s0.xpos s0l.mark s0r.mark, s1.lemma s1r.mark s0.upos, s0.lemma s0lefts s0l.upos
    """),
)

TOP_DOWN = (
    *HUANG_AND_SAGAE,
    *_MORE_OF_THE_STATE,
    *_listed("""
    end_margin, more_margin, end_margin more_margin, end_margin s0.upos, end_margin q0.upos
    s0.upos last.mark q0.mark, s0.upos s0start.mark last.mark, s0.upos q0.mark limit.upos
    """),
)

ARCS = _listed("""
    h.form, h.xpos, h.form h.xpos, d.form, d.xpos, d.form d.xpos, h.form d.form, h.xpos d.xpos
    h.upos d.upos, h.lemma h.upos d.upos, h.upos d.lemma d.upos, h.form d.xpos, h.xpos d.form
    h.lemma h.upos d.lemma d.upos
    h.upos h+1.upos d-1.upos d.upos, h-1.upos h.upos d-1.upos d.upos
    h.upos h+1.upos d.upos d+1.upos, h-1.upos h.upos d.upos d+1.upos
    h.xpos h+1.mark d.xpos, h-1.mark h.xpos d.xpos, h.xpos d.xpos d+1.mark, h.xpos d-1.mark d.xpos
    h.upos h.feats d.upos d.feats, h.upos d.upos between, h.shape d.shape h.upos d.upos
    h.upos d.upos d.before, h.lemma d.before d.upos, h.upos d.lemma d.before
    h.upos h.before d.upos d.before, h.upos d.upos d.after, h.after d.after, h.lemma d.closer
    h.upos h.closer d.upos d.closer, h.closer h.pause d.closer d.pause, h.upos d.lemma d.closer
    h.upos h.ahead d.closer d.pause, h.upos between d.closer d.pause, h.xpos h.group d.upos d.closer
""")

SIBLINGS = _listed("""
    h.xpos sibling.xpos d.xpos, sibling.xpos d.xpos, sibling.form d.form, sibling.form d.xpos
    sibling.xpos d.form, h.upos sibling.upos d.upos spacing
    h.lemma sibling.upos d.upos, h.upos sibling.mark d.upos front.mark
    h.upos sibling.after d.after, sibling.closer d.closer h.upos
    h.upos sibling.before d.before d.upos
    above.upos h.upos d.upos, above.upos h.upos d.mark, above.lemma h.upos d.mark
    front.mark d.xpos reach, front.mark d.upos h.upos, front.mark d.upos h.lemma
    front-1.mark front.mark d.upos h.upos, covered d.upos d.closer d.pause, front-1.mark d.after
    arc_margin, edge_margin, arc_margin edge_margin, arc_margin d.upos, arc_margin h.upos
    edge_margin d.upos
""")

LABELS = _listed("""
    side, d.form, d.lemma d.upos side, d.xpos side, d.upos d.feats side, h.lemma side d.upos
    d.upos h.upos side distance, d.xpos h.xpos side, d.form h.upos side, d.lemma h.lemma
    d.feats h.feats d.upos h.upos, d.upos h.upos h.feats side, d.suffix2 d.upos h.upos
    d.shape h.shape d.upos h.upos, d-1.mark d.upos h.upos, d+1.mark d.upos h.upos
    d-1.form d.form, d.form d+1.form, d.upos h.upos h-1.mark h+1.mark
    d.after h.upos, d.after d.lemma, d.closer h.lemma, d.closer h.after, d.closer d.xpos h.xpos
    d.upos h.upos first.mark side, d.upos h.upos final.mark side, first.mark first2.mark d.upos
    marker.form d.upos h.upos side, marker.form h.lemma, marker.form d.lemma
    first.label first2.label inner.label d.upos, has_subject d.xpos h.upos side
    previous.label d.upos h.upos side, previous.label marker.form h.lemma
    next.upos d.upos h.upos side, next.upos h.lemma d.upos side, next.mark d.mark side
    next.closer d.closer h.upos, previous.closer d.closer h.upos, next.closer next2.closer d.closer
    above.upos h.upos d.upos side, h.label d.upos marker.form side, h.xpos helper.lemma d.upos side
    d.upos h.upos between side, d.upos h.upos lefts rights
""")

TAGS = _listed("""
    w.form, w.suffix1, w.suffix2, w.suffix3, w.suffix4, w.prefix1, w.prefix3, w.shape
    w.shape w-1.shape w+1.shape, w-1.form, w+1.form, w-2.form, w+2.form, w-1.suffix3, w+1.suffix3
    w-1.form w.form, w.form w+1.form, w-1.xpos, w-1.xpos w-2.xpos, w-1.xpos w.form
    w-1.xpos w+1.form, w-1.xpos w.suffix2, w.upos, w.upos w.form, w.upos w.suffix2, w.upos w+1.upos
""")

UNIVERSAL_TAGS = _listed("""
    w.form, w.suffix2, w.suffix3, w.shape, w.xpos, w.xpos w.form, w.xpos w-1.form, w.xpos w+1.form
    w.form w-1.form, w.form w+1.form, w.xpos w-1.upos w-2.upos, w.xpos w+1.xpos w+2.xpos
    w.xpos w-1.xpos w+1.xpos, w.form w+1.xpos, w.form w-1.upos, w.form w+1.xpos w+2.xpos
    w.xpos w+1.form w+2.form, w.prefix3, w.suffix1, w.suffix4
""")

FEATURES = _listed("""
    w.upos w.xpos, w.form w.upos w.xpos, w.suffix1 w.upos, w.suffix3 w.upos, w.shape w.xpos
    w.xpos w-1.form, w.xpos w-2.form, w.xpos w-1.feats, w.xpos w+1.upos, w.form w+1.upos
    w.form w-1.upos, w.xpos w-1.upos w-2.upos
""")

LEMMAS = _listed("""
    w.upos w.xpos, w.form, w.form w.upos w.xpos, w.suffix1 w.xpos, w.suffix2 w.xpos
    w.suffix3 w.xpos, w.suffix4 w.xpos, w.shape w.upos, w.feats w.suffix2
""")

# A model's parts, apart from the parser's own.
COMMON = {
    "xpos": TAGS,
    "upos": UNIVERSAL_TAGS,
    "feats": FEATURES,
    "lemma": LEMMAS,
    "deprel": LABELS,
}

# The atoms that the look-ahead supplies.
MARGINS = ("end_margin", "more_margin", "arc_margin", "edge_margin")
_STAND_INS = {"xpos": "upos", "lemma": "form"}


def without(
    templates: tuple[str, ...], empty: Collection[str], target: str = ""
) -> tuple[str, ...]:
    """Returns the templates without the `empty` columns and numbers, or with their stand-ins.

    The column that a pass of the tagger is to choose, its `target`, stands in for none.
    """

    def atoms(template: str) -> Iterator[str]:
        for atom in template.split():
            node, _, column = atom.rpartition(".")
            if column not in empty:
                yield atom
            elif (other := _STAND_INS.get(column)) and other not in empty and other != target:
                yield f"{node}.{other}"

    if not empty:
        return templates
    changed = (" ".join(dict.fromkeys(atoms(template))) for template in templates)
    return tuple(dict.fromkeys(filter(None, changed)))
