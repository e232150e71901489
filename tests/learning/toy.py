"""A small language that no bundled model knows."""

import re

from tests.parsers.toy import toy_text


def sentences(count, has_ids=True):
    text = re.sub(r"(?m)^(\d+\t)(\w+)", lambda m: m[1] + m[2][::-1] + "ä", toy_text(count))
    blocks = text.strip().split("\n\n")
    return [f"# sent_id = {n}\n" * has_ids + block + "\n\n" for n, block in enumerate(blocks)]


def bare(block):
    return re.sub(r"(?m)^(\d+\t[^\t]+)\t.*", r"\1" + "\t_" * 8, block)


def under_way(finished, count, has_ids=True):
    """Returns a treebank in which only the first sentences have tags and trees."""
    blocks = sentences(count, has_ids)
    return "".join([*blocks[:finished], *map(bare, blocks[finished:])])
