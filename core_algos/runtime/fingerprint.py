"""A digest of everything that goes into a compiled kernel.

numba reads no source. It reads a function's bytecode, and freezes into it the values of the names
that it uses, other kernels among them. The digest is taken from those same things, in memory. So
it changes with a constant or a callee in any file, is right even if the files were replaced after
they were imported, and stays the same when only a comment or an unrelated function is edited.
"""

import hashlib
import os
from collections.abc import Callable, Iterator
from types import CodeType, ModuleType
from typing import Any, NamedTuple

import numpy as np

# What these hold changes only with their versions, which are checked when a kernel is loaded.
_LIBRARIES = {"builtins", "cmath", "heapq", "math", "numba", "numpy", "operator"}
_LIBRARIES |= {f"_{name}" for name in _LIBRARIES}


class Ingredients(NamedTuple):
    """One function's code and constants in words, and the kernels that it names."""

    words: str
    callees: list[Any]


def digest(text: str) -> str:
    return hashlib.sha256(text.encode(errors="backslashreplace")).hexdigest()[:16]


def fingerprint(kernel: Any) -> str:
    """The digest of a kernel and of all that it calls, however indirectly."""
    reached = [kernel]
    for each in reached:
        reached += [callee for callee in each.ingredients.callees if callee not in reached]
    return digest("\n".join(each.ingredients.words for each in reached))


def ingredients(function: Callable[..., Any]) -> Ingredients:
    names = sorted(set(_names(function.__code__)))
    callees: list[Any] = []
    modules: set[str] = set()

    def used(namespace: dict[str, Any]) -> list[tuple[str, Any]]:
        return [(name, namespace[name]) for name in names if name in namespace]

    def words(value: Any) -> str:
        if value is None or value is ... or isinstance(value, int | float | complex | str | bytes):
            return repr(value)
        if hasattr(type(value), "ingredients"):
            callees.append(value)
            return f"{value.__module__}.{value.__qualname__}"
        if isinstance(value, tuple | list):
            return f"{words(type(value))}({', '.join(map(words, value))})"
        if isinstance(value, frozenset):
            return str(sorted(map(words, value)))
        if isinstance(value, slice | np.dtype):
            return repr(value)
        if isinstance(value, np.ndarray | np.generic):
            return f"{value.dtype} {value.shape} {value.tobytes().hex()}"
        if isinstance(value, CodeType):
            counts = value.co_argcount, value.co_kwonlyargcount, value.co_flags
            local = value.co_varnames, value.co_freevars, value.co_exceptiontable
            return words((value.co_code, value.co_consts, value.co_names, *counts, *local))
        if isinstance(value, ModuleType):
            if _is_library(value.__name__) or value.__name__ in modules:
                return value.__name__
            modules.add(value.__name__)
            return words(used(vars(value)))
        if isinstance(value, type) and issubclass(value, tuple | BaseException):
            fields = getattr(value, "_fields", ()), getattr(value, "_field_defaults", {})
            return f"{value.__module__}.{value.__qualname__}{fields}"
        if isinstance(value, np.ufunc) or _is_library(getattr(value, "__module__", None) or ""):
            plain = callable(value) and not hasattr(value, "py_func")
            if plain and hasattr(value, "__name__"):
                return f"{getattr(value, '__module__', '')}.{value.__name__}"
        return os.urandom(16).hex()  # We cannot tell when it changes, so it always has.

    cells = [cell.cell_contents for cell in function.__closure__ or ()]
    defaults = function.__defaults__, list((function.__kwdefaults__ or {}).items())
    text = words((function.__code__, defaults, cells, used(function.__globals__)))
    return Ingredients(text, list(dict.fromkeys(callees)))


def _names(code: CodeType) -> Iterator[str]:
    """The globals and attributes that the code names, in its comprehensions too."""
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _names(constant)


def _is_library(module: str) -> bool:
    return module.partition(".")[0] in _LIBRARIES
