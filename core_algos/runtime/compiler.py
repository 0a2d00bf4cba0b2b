"""All that touches numba. It is imported when the first kernel is wanted compiled."""

import pickle
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import llvmlite  # type: ignore[import-untyped]
import numba
import numpy as np
from numba.core import caching, compiler, registry, serialize
from numba.core.runtime import rtsys

from .shelf import Shelf

_SETTINGS = {"nogil": True}
_MAKER = str(
    (numba.__version__, llvmlite.__version__, np.__version__, _SETTINGS, numba.config.BOUNDSCHECK)
)
# numba makes these on first use, and two threads at once might each make their own.
_CONTEXTS = registry.cpu_target.typing_context, registry.cpu_target.target_context


def dispatcher(function: Callable[..., Any], shelf: Shelf, announce: Callable[[], None]) -> Any:
    """`function` under numba, kept on `shelf`. `announce` is called before each compilation."""
    made = numba.njit(**_SETTINGS)(function)
    made._cache = _Cache(shelf, announce)
    return made


class _Cache(caching.NullCache):
    """In place of numba's cache, which notices an edit only to the file that defines a kernel."""

    def __init__(self, shelf: Shelf, announce: Callable[[], None]) -> None:
        self._shelf, self._announce = shelf, announce

    def load_overload(self, signature: Any, context: Any) -> Any:
        if data := self._shelf.load(_in_words(signature, context.codegen()), _MAKER):
            _prepare(context, data)
            with suppress(Exception):  # It may name a class that has since moved.
                return compiler.CompileResult._rebuild(context, *pickle.loads(data))
        self._announce()
        context.refresh()
        return None

    def save_overload(self, signature: Any, result: Any) -> None:
        if not result.library.has_dynamic_globals:  # Such addresses hold only in this process.
            data = serialize.dumps(result._reduce())
            self._shelf.save(_in_words(signature, result.codegen), _MAKER, data)


def _prepare(context: Any, data: bytes) -> None:
    """Define the symbols that stored code may use.

    `refresh` does, but loads all of the compiler too. In the versions that we have read, the only
    symbols that it defines are those of the memory manager and of hashing.
    """
    if numba.version_info.short <= (0, 68) and b"_numba_hashsecret" not in data:
        rtsys.initialize(context)
    else:
        context.refresh()


def _in_words(signature: Any, codegen: Any) -> str:
    """The processor and the arguments' types, with the fields of named tuples, which can move."""
    types = list(getattr(signature, "args", signature))
    for each in types:
        if isinstance(each, numba.types.BaseTuple):
            types.extend(each)
    classes = [
        each.instance_class for each in types if isinstance(each, numba.types.BaseNamedTuple)
    ]
    named = [(each.__module__, each.__qualname__, each._fields) for each in classes]
    return str((codegen.magic_tuple(), list(map(str, types)), named))
