"""Arrays that are gathered a piece at a time, and never held twice as joining them would."""

from __future__ import annotations

import numpy as np

from ...base.arrays import Array


class Growing:
    """Several arrays, each of the type and the width of its first piece.

    >>> columns = Growing()
    >>> columns.add(np.array([1]), np.zeros((0, 2), bool))
    >>> columns.add(np.array([2, 3], np.int8), np.ones((1, 2), bool))
    >>> [array.tolist() for array in columns.arrays()]
    [[1, 2, 3], [[True, True]]]
    """

    def __init__(self) -> None:
        self._columns: list[tuple[Array, bytearray]] = []

    def add(self, *pieces: Array) -> None:
        self._columns = self._columns or [(piece, bytearray()) for piece in pieces]
        for (first, content), piece in zip(self._columns, pieces, strict=True):
            content += piece.astype(first.dtype, casting="safe", copy=False).tobytes()

    def arrays(self) -> list[Array]:
        """Nothing can be added afterwards."""
        return [
            np.frombuffer(content, first.dtype).reshape(-1, *first.shape[1:])
            for first, content in self._columns
        ]
