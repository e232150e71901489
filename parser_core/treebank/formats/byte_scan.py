"""Finds tabs and line ends 64 bytes at a time, for the kernels that read and write files."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, cast

import numpy as np
from llvmlite import ir
from numba import types
from numba.core.extending import intrinsic

from parser_core.support.kernels import Array, inlined

_intrinsic: Callable[[Callable[..., Any]], Callable[..., int]] = cast(Any, intrinsic)
_BLOCK = 64
_TAB, _LF = b"\t\n"


@_intrinsic
def _compare_block(_: Any, data: Any, at: Any, byte: Any) -> Any:
    """Compiles to the processor's vector comparison, which numba has no word for."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        block = ir.VectorType(ir.IntType(8), _BLOCK)
        start = context.make_array(signature.args[0])(context, builder, arguments[0]).data
        address = builder.bitcast(builder.gep(start, [arguments[1]]), block.as_pointer())
        first = builder.insert_element(block(None), arguments[2], ir.IntType(32)(0))
        wanted = builder.shuffle_vector(first, first, ir.VectorType(ir.IntType(32), _BLOCK)(None))
        is_equal = builder.icmp_unsigned("==", builder.load(address, align=1), wanted)
        return builder.bitcast(is_equal, ir.IntType(_BLOCK))

    return types.int64(data, types.int64, types.uint8), generate


@_intrinsic
def _lowest_bit(_: Any, bits: Any) -> Any:
    def generate(_: Any, builder: Any, __: Any, arguments: Any) -> Any:
        return builder.cttz(arguments[0], ir.Constant(ir.IntType(1), 0))

    return types.int64(types.int64), generate


@inlined
def line_end(data: Array, at: int) -> int:
    """Finds the next LF, or else the end of the data."""
    while at + _BLOCK <= len(data):
        ends = _compare_block(data, at, _LF)
        if ends:
            return at + _lowest_bit(ends)
        at += _BLOCK
    while at < len(data) and data[at] != _LF:
        at += 1
    return at


@inlined
def split_line(data: Array, at: int, cells: Array) -> tuple[int, int]:
    """Writes the cells' starts, as far as there is room. Gives their number and the line's end."""
    cells[0], found, last = at, 1, len(cells) - 1
    while at + _BLOCK <= len(data):
        ends = _compare_block(data, at, _LF)
        tabs = _compare_block(data, at, _TAB) & (ends - 1) & ~ends  # Only those before the LF.
        while tabs:
            cells[np.uint64(min(found, last))] = at + _lowest_bit(tabs) + 1
            found, tabs = found + 1, tabs & (tabs - 1)
        if ends:
            return found, at + _lowest_bit(ends)
        at += _BLOCK
    while at < len(data) and data[at] != _LF:
        cells[min(found, last)] = at + 1
        found, at = found + (data[at] == _TAB), at + 1
    return found, at


@inlined
def copy_bytes(source: Array, start: int, end: int, out: Array, size: int) -> int:
    """Appends to the `size` bytes in `out`, and gives the new size."""
    for place in range(end - start):  # An unsigned index spares the check for a negative one.
        out[np.uint64(size + place)] = source[np.uint64(start + place)]
    return size + max(0, end - start)
