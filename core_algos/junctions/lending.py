"""Working arrays that are made once for a graph, and lent to one call at a time.

They are as long as the graph. Making them for each few thousand pairs would cost the square of it.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar
from weakref import WeakKeyDictionary

from ..digraph import Digraph

T = TypeVar("T")
_idle: WeakKeyDictionary[Digraph, dict[object, list[Any]]] = WeakKeyDictionary()


@contextmanager
def borrowed(graph: Digraph, make: Callable[[Digraph], T]) -> Iterator[T]:
    """A `make(graph)` that nobody else is using. After an error it is not lent again."""
    idle = _idle.setdefault(graph, {}).setdefault(make, [])
    try:
        arrays = idle.pop()
    except IndexError:
        arrays = make(graph)
    yield arrays
    idle.append(arrays)


def drop_idle(graph: Digraph) -> None:
    """Free the arrays that are not on loan, once a long job is over."""
    _idle.pop(graph, None)
