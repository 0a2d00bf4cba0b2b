"""Interpreted operators against numba's, on the edges of every kind of integer."""

import ast
import itertools

import numba
import numpy as np
import pytest

from core_algos.runtime.arithmetic import CASTS, OPERATORS
from core_algos.runtime.jit import Kernel, kernel

KINDS = [np.bool_, np.int8, np.uint8, np.int32, np.uint32, np.int64, np.uint64]
SIGNS = ["+", "-", "*", "&", "|", "^"]


def edges(kind):
    if kind is np.bool_:
        return [np.False_, np.True_]
    least, most = np.iinfo(kind).min, np.iinfo(kind).max
    values = {least, least // 3, max(least, -1), 0, 1, 7, most // 2 + 1, most - 1, most}
    return [kind(value) for value in sorted(values)]


def agree(signs, pairs):
    """Compare the values, and by `>> 63` whether they are signed."""
    results = ", ".join(f"a {sign} b, (a {sign} b) >> 63" for sign in signs)
    compiled = numba.njit(eval(f"lambda a, b: ({results})"))
    names = [type(ast.parse(f"a {sign} b", mode="eval").body.op).__name__ for sign in signs]
    for a, b in pairs:
        own = [OPERATORS[name](a, b) for name in names]
        shifted = [OPERATORS["RShift"](each, 63) for each in own]
        found = [int(each) for both in zip(own, shifted, strict=True) for each in both]
        assert found == list(compiled(a, b)), (a, b)


@pytest.mark.parametrize("left", KINDS)
def test_sums_products_and_bits(left):
    agree(SIGNS, [(a, b) for kind in KINDS for a in edges(left) for b in edges(kind)])


def test_shifts_and_quotients():
    kinds = [np.bool_, np.int32, np.uint32, np.int64, np.uint64]
    values = [a for kind in kinds for a in edges(kind)]
    counts = [kind(count) for kind in (np.int64, np.uint64) for count in (1, 31, 32, 63)]
    agree(["<<", ">>", "//", "%"], itertools.product(values, counts))


def test_casts_and_inversion():
    compiled = numba.njit(lambda a: (np.int8(a), np.uint32(a), np.int64(a), np.uint64(a), ~a))
    for a in [a for kind in (np.bool_, np.int32, np.uint32, np.uint64) for a in edges(kind)]:
        own = [CASTS[name](a) for name in ("int8", "uint32", "int64", "uint64")]
        assert [*map(int, own), int(OPERATORS["Invert"](a))] == list(compiled(a)), a


@kernel
def mix(small, words, flags):
    code, count = 0, flags[0] + flags[1]
    for i in range(len(small)):
        code = (code * 31 + small[i] * small[i]) * 0x2545F4914F6CDD1D
        words[i & 1] *= np.uint64(0xBF58476D1CE4E5B9)
        words[i & 1] ^= np.uint32(-i) - np.uint32(i)
        count += ~flags[i % 3]
    return code, count, small[0] / 2, small[0] << 32 | small[1]


@pytest.mark.filterwarnings("error")
def test_a_kernel_overflows_alike_and_silently(monkeypatch):
    results = []
    for way in ("compiled", "interpreted"):
        monkeypatch.setattr(Kernel, "way", way)
        words = np.array([3, 2**64 - 1], np.uint64)
        found = mix(np.array([2**31 - 1, 70_000, -9] * 9, np.int32), words, np.arange(3) < 2)
        results.append((found, list(map(type, found)), words.tolist()))
    assert results[0] == results[1]


@kernel
def whole(small):
    small[1:] += 2**31 - 1
    return small * 3, small << 32, small + small


def test_whole_arrays_widen_alike(monkeypatch):
    results = []
    for way in ("compiled", "interpreted"):
        monkeypatch.setattr(Kernel, "way", way)
        found = whole(np.array([2**31 - 1, 5], np.int32))
        results.append([(each.dtype, each.tolist()) for each in found])
    assert results[0] == results[1]
