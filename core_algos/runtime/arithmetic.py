"""numba's arithmetic, for kernels that are interpreted.

numpy computes in the width of the operands, so that two int32 overflow where two Python integers
never would. numba does neither: it computes in 64 bits, unsigned only if both operands are.
Here a signed result is a Python `int`, and an unsigned one is a `np.uint64`.
"""

import operator
from collections.abc import Callable
from functools import lru_cache, partial
from operator import index
from typing import Any

import numpy as np

Operator = Callable[[Any, Any], Any]

_LEAST, _HALF, _MASK = -(2**63), 2**63, 2**64 - 1
_TRUTH = np.bool_
_BOOLEANS = {bool, _TRUTH}
_UNSIGNED = {np.dtype(code).type for code in np.typecodes["UnsignedInteger"]}
_SIGNED = {int} | {np.dtype(code).type for code in np.typecodes["Integer"]}
_INTEGERS = _BOOLEANS | _UNSIGNED | _SIGNED
_NUMBERS = _INTEGERS | {float, np.float64}


def _signed(value: int) -> int:
    return (value + _HALF & _MASK) - _HALF


def _cast(kind: Any) -> Callable[[Any], Any]:
    """`kind(value)`, which drops the bits that do not fit. numpy is slow to make a scalar."""
    least, count = np.iinfo(kind).min, 2 ** np.iinfo(kind).bits
    return lru_cache(2**14)(lambda value: kind((int(value) - least) % count + least))


CASTS = {
    name: _cast(getattr(np, name))
    for name in [f"{sign}int{bits}" for sign in ("", "u") for bits in (8, 16, 32, 64)]
}
_unsigned = CASTS["uint64"]


def _other(apply: Operator, a: Any, b: Any) -> Any:
    """Floats, tuples, lists, and arrays that are signed or alike. numba differs on the rest."""
    if type(a) in _NUMBERS and type(b) in _NUMBERS:
        return apply(float(a), float(b))
    if isinstance(a, tuple | list | str):
        return apply(a, b)
    a, b = np.asarray(a), np.asarray(b)  # So a Python integer counts as 64 bits.
    if (a.ndim or b.ndim) and (a.dtype == b.dtype or a.dtype.kind == b.dtype.kind == "i"):
        return apply(a, b)
    raise NotImplementedError(f"{apply.__name__} of {a.dtype} and {b.dtype}")


def _widened(apply: Operator, of_booleans: type, of_arrays: Operator) -> Operator:
    def operate(a: Any, b: Any) -> Any:
        left, right = type(a), type(b)
        if left in _SIGNED and right in _SIGNED:
            result = apply(index(a), index(b))
        elif left not in _INTEGERS or right not in _INTEGERS:
            return _other(of_arrays, a, b)
        elif left in _UNSIGNED and right in _UNSIGNED:
            return _unsigned(apply(index(a), index(b)))
        elif left in _BOOLEANS and right in _BOOLEANS:
            return of_booleans(apply(bool(a), bool(b)))
        else:
            a = bool(a) if left is _TRUTH else index(a)
            b = bool(b) if right is _TRUTH else index(b)
            result = apply(a if a < _HALF else _signed(a), b if b < _HALF else _signed(b))
        return result if _LEAST <= result < _HALF else _signed(result)

    return operate


def _shift(apply: Operator, of_arrays: Operator) -> Operator:
    def operate(a: Any, b: Any) -> Any:
        if type(a) not in _INTEGERS or type(b) not in _INTEGERS:
            return _other(of_arrays, a, b)
        if not 0 <= b < 64:
            raise NotImplementedError(f"a shift by {b}")
        result = apply(int(a), int(b))
        if type(a) in _UNSIGNED:
            return _unsigned(result)
        return result if _LEAST <= result < _HALF else _signed(result)

    return operate


def _power(a: Any, b: Any) -> int:
    if type(a) not in _SIGNED or type(b) not in _SIGNED or not 0 <= b < 64:
        raise NotImplementedError(f"{a} to the power {b}")
    return _signed(index(a) ** index(b))


def _invert(a: Any) -> Any:
    return not a if type(a) in _BOOLEANS else ~a


# By their names in `ast`. A kernel with any other operator is always compiled.
OPERATORS: dict[str, Callable[..., Any]] = {"Invert": _invert, "Pow": _power}
for _node, _name, _of_booleans in [
    ("Add", "add", int),
    ("Sub", "sub", int),
    ("Mult", "mul", int),
    ("FloorDiv", "floordiv", int),
    ("Mod", "mod", int),
    ("BitAnd", "and", bool),
    ("BitOr", "or", bool),
    ("BitXor", "xor", bool),
]:
    _apply, _in_place = getattr(operator, f"__{_name}__"), getattr(operator, f"__i{_name}__")
    OPERATORS[_node] = _widened(_apply, _of_booleans, _apply)
    OPERATORS[f"{_node}InPlace"] = _widened(_apply, _of_booleans, _in_place)
OPERATORS["LShift"] = _shift(operator.lshift, operator.lshift)
OPERATORS["RShift"] = _shift(operator.rshift, operator.rshift)
OPERATORS["LShiftInPlace"] = _shift(operator.lshift, operator.ilshift)
OPERATORS["RShiftInPlace"] = _shift(operator.rshift, operator.irshift)
OPERATORS["Div"] = partial(_other, operator.truediv)
OPERATORS["DivInPlace"] = partial(_other, operator.itruediv)
