"""Hashed features. A template such as "s0.form q0+1.upos distance" joins up to four atoms.

An atom is an attribute of the word that a node names, or of a neighbour; or it is a number.
"""

from __future__ import annotations

import re
import zlib
from collections.abc import Sequence

import numpy as np

from parser_core.parsers.features.word_table import ATTRIBUTES, ROOT_ROW
from parser_core.support.kernels import Array, as_int64, inlined

NONE = -1  # A node that names no word.
MOST_CLASSES = 256  # A feature's weights, one a class, follow each other in the table.
DISTANCE_CLASSES = 8
_MOST_TEMPLATES = 190
_ATOMS = 256  # Where the atoms stand in the scratch array, after the features.
_ATOM = re.compile(r"(\w+)([+-][12])?\.(\w+)")
_SCRAMBLE, _SPREAD = np.uint64(0x9E3779B97F4A7C15), np.uint64(0xD6E8FEB86659FD93)
_HALF = np.uint64(32)


def plan_of(templates: Sequence[str], nodes: dict[str, int], numbers: dict[str, int]) -> Array:
    """Encodes templates for a kernel: a row of counts, then one row per atom and per template.

    `nodes` and `numbers` give each name's place in the array that the kernel is handed. A bad
    template raises ValueError or KeyError.
    """
    parts = [template.split() for template in templates]
    atoms = sorted({atom for part in parts for atom in part}, key=lambda a: ("." not in a, a))
    if max(len(parts), len(atoms)) > _MOST_TEMPLATES or any(len(part) > 4 for part in parts):
        raise ValueError("too many templates or atoms")
    rows = [[sum("." in atom for atom in atoms), len(atoms), len(parts), 0]]
    for atom in atoms:
        salt = zlib.crc32(atom.encode())
        if match := _ATOM.fullmatch(atom):
            shift = ROOT_ROW + int(match[2] or 0)
            rows.append([nodes[match[1]], shift, ATTRIBUTES.index(match[3]), salt])
        else:
            rows.append([numbers[atom], 0, 0, salt])
    for part in parts:
        rows.append([_ATOMS + 1 + atoms.index(a) for a in part] + [_ATOMS] * (4 - len(part)))
    return np.array(rows, np.uint32)


def new_scratch() -> Array:
    """Returns an array for `find_features` to fill."""
    return np.zeros(2 * _ATOMS, np.uint64)


@inlined
def scrambled(value: int, salt: int) -> np.uint64:
    """Returns the hash of an atom's value. The salt tells one atom from another."""
    mixed = (np.uint64(value) ^ np.uint64(salt) << _HALF) * _SCRAMBLE
    return mixed ^ mixed >> _HALF


@inlined
def place_of(total: np.uint64, weights: Array) -> np.uint64:
    """Returns where the weights begin of the feature whose atoms' hashes add up to `total`."""
    return (total * _SPREAD >> _HALF) * np.uint64(len(weights) - MOST_CLASSES) >> _HALF


@inlined
def find_features(plan: Array, words: Array, nodes: Array, weights: Array, found: Array) -> int:
    """Puts each feature's place at the start of `found`, and returns their number."""
    of_words, atoms, count = as_int64(plan[0, 0]), as_int64(plan[0, 1]), as_int64(plan[0, 2])
    for atom in range(1, of_words + 1):
        row = np.uint64(atom)
        node = nodes[plan[row, 0]]
        value = words[np.uint64(node + plan[row, 1] if node >= 0 else 0), plan[row, 2]]
        found[np.uint64(_ATOMS + atom)] = scrambled(value, plan[row, 3])
    for atom in range(of_words + 1, atoms + 1):
        found[_ATOMS + atom] = scrambled(nodes[plan[atom, 0]] & 0xFFFFFFFF, plan[atom, 3])
    for feature in range(count):
        row = np.uint64(1 + atoms + feature)
        total = found[plan[row, 0]] + found[plan[row, 1]] + found[plan[row, 2]]
        found[np.uint64(feature)] = place_of(total + found[plan[row, 3]], weights)
    return int(count)


@inlined
def distance_class(distance: int) -> int:
    """Returns a distance up to 4 as it is, and one of three classes for a longer one."""
    if distance <= 4:
        return distance
    return 5 if distance <= 7 else 6 if distance <= 14 else 7
