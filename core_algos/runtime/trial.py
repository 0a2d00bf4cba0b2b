"""Call a kernel on copies of its arrays, so that the call can be abandoned at any point.

When it ends, only the elements that it changed are written back: other threads may be filling the
rest of the same array.
"""

from collections.abc import Callable
from typing import Any

import numpy as np


def sizes(value: Any) -> list[int]:
    """The size of each array in a value, and in its tuples."""
    if isinstance(value, tuple):
        return [size for each in value for size in sizes(each)]
    return [value.size] if isinstance(value, np.ndarray) else []


def all_or_nothing(function: Callable[..., Any], args: tuple, keywords: dict[str, Any]) -> Any:
    """Call `function`, and give its result as numba would. If it raises, nothing has changed."""
    lent: dict[int, _Loan] = {}

    def lend(value: Any) -> Any:
        if isinstance(value, np.ndarray) and value.dtype.kind in "biuf" and value.itemsize <= 8:
            if id(value) not in lent:
                lent[id(value)] = _Loan(value)
            return lent[id(value)].copy
        if value is None or isinstance(value, int | float | str | np.generic | np.dtype | type):
            return value
        raise NotImplementedError(f"an argument of {type(value)}")

    def take_back(value: Any) -> Any:
        if isinstance(value, np.ndarray):
            owner = value if value.base is None else value.base
            return next((each.view(value) for each in lent.values() if each.copy is owner), value)
        if isinstance(value, list):
            return [_mapped(take_back, each) for each in value]
        return value.item() if isinstance(value, np.generic) else value

    named = {name: _mapped(lend, value) for name, value in keywords.items()}
    result = _mapped(take_back, function(*_mapped(lend, args), **named))
    changed = [loan for loan in lent.values() if loan.copy.tobytes() != loan.before]
    for loan in changed:
        others = (other.array for other in lent.values() if other is not loan)
        if any(np.shares_memory(loan.array, other) for other in others):
            raise NotImplementedError("a change to one argument that another would have seen")
    for loan in changed:
        loan.write_back()
    return result


class _Loan:
    def __init__(self, array: np.ndarray) -> None:
        self.array, self.copy = array, array.copy()
        self.copy.flags.writeable = array.flags.writeable
        self.before = self.copy.tobytes()

    def write_back(self) -> None:
        bits = self.copy.view(f"u{self.copy.itemsize}")  # As floats, NaN would always differ.
        before = np.frombuffer(self.before, bits.dtype).reshape(bits.shape)
        np.copyto(self.array, self.copy, where=bits != before)

    def view(self, part: np.ndarray) -> np.ndarray:
        """The part of the array that `part` is of the copy."""
        if part is self.copy:
            return self.array
        if not self.array.flags.c_contiguous:
            raise NotImplementedError("a view of an argument that is not in one piece")
        offset = part.ctypes.data - self.copy.ctypes.data if part.size else 0
        return np.ndarray(part.shape, part.dtype, self.array, offset, part.strides)


def _mapped(change: Callable[[Any], Any], value: Any) -> Any:
    if not isinstance(value, tuple):
        return change(value)
    return tuple.__new__(type(value), [_mapped(change, each) for each in value])
