"""Lists the papers' sentences, each with a line on what it shows."""

from __future__ import annotations

from typing import NamedTuple

from parser_core.support.messages import Message


class Example(NamedTuple):
    """Holds one entry of the Examples menu."""

    grammar: str  # The bundled one with which it shows what its note says.
    text: str
    note: Message
    is_in_sample: bool = False  # It has a tree there; the others are parsed as if typed.


LEFT_BRANCHING = Example(
    "paper", "角から3軒目に行く", Message("Two readings; the left-branching one comes first")
)
EXAMPLES = (
    Example(
        "japanese",
        "警官が自転車で逃げた泥棒を捕まえた",
        Message("Who is on the bicycle? Compare the readings"),
    ),
    LEFT_BRANCHING,
    Example("paper", "今度の学会の予稿", Message("A noun phrase")),
    Example("paper", "外国に出張の先生が帰る", Message("A phrase with に that modifies a noun")),
    Example("paper", "今度の学会に出す原稿を作る", Message("A relative clause")),
    Example("paper", "信号を見て横断歩道を渡る", Message("Two clauses")),
    Example(
        "paper", "先生の家の庭に咲いたバラをもらって教室の部屋を飾る", Message("Many readings")
    ),
    Example("paper", "くるまでまつ", Message("Two segmentations in one chart")),
    Example(
        "japanese",
        "先生が学生が犬が逃げたと言ったと書いた。",
        Message("Centre-embedding in Japanese"),
        True,
    ),
    Example(
        "english",
        "Joe bought the book for Susan",
        Message("Right association or minimal attachment"),
    ),
    Example("english", "I saw a girl", Message("Every oracle in a few steps"), True),
    Example(
        "english",
        "The rat the cat the dog chased bit ate the cheese",
        Message("Centre-embedding: the left-corner stack grows"),
        True,
    ),
    Example(
        "english",
        "The cheese was eaten by the rat that bit the cat that chased the dog",
        Message("Right-branching: it stays shallow"),
        True,
    ),
)
