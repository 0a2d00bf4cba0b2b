"""Everything that some vertices lead to, each in time that follows its own answer."""

from functools import partial

import numpy as np

from ..digraph import Adjacency
from ..runtime.jit import Array, kernel
from ..runtime.threads import PerThread


class Walker:
    """Threads may share one."""

    def __init__(self, along: Adjacency) -> None:
        self._along = along
        self._seen = PerThread(partial(np.zeros, len(along.start) - 1, bool))

    def walk(self, vertices: Array) -> tuple[Array, Array]:
        """`vertices[i]` leads to `found[start[i]:start[i + 1]]`, itself first. Takes int32."""
        return _walk(vertices, *self._along, self._seen.get())


@kernel
def _walk(vertices: Array, start: Array, target: Array, seen: Array) -> tuple[Array, Array]:
    bounds = np.zeros(len(vertices) + 1, np.int64)
    found = [np.int32(0) for _ in range(0)]
    for i in range(len(vertices)):
        done = len(found)
        found.append(vertices[i])
        seen[vertices[i]] = True
        while done < len(found):
            v = found[done]
            done += 1
            for arc in range(start[v], start[v + 1]):
                if not seen[target[arc]]:
                    seen[target[arc]] = True
                    found.append(target[arc])
        for j in range(bounds[i], done):
            seen[found[j]] = False
        bounds[i + 1] = done
    return bounds, np.array(found, np.int32)
