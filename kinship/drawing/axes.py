"""The frame that charts share: labelled rows, and an axis from zero with its ticks and unit."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from . import svg

ROW, MARGIN, AXIS_HEIGHT = 24, 14, 42
_LONGEST_LABEL, _LEAST_TICK_SPACE = 320, 60
_GRID = "#E4E7EB"


@dataclass(frozen=True)
class Axis:
    """Horizontal, `length` pixels from `left`, with a tick at each multiple of `step`."""

    left: float
    length: float
    step: float
    steps: int

    @classmethod
    def holding(cls, largest: float, left: float, length: float, least_step: float = 0) -> Axis:
        """
        >>> axis = Axis.holding(24, 0, 420)
        >>> axis.step, axis.steps, axis.x(5)
        (5, 5, 84.0)
        """
        largest = largest if largest > 0 else 1
        rough = max(largest / max(length // _LEAST_TICK_SPACE, 1), least_step)
        power = 10 ** math.floor(math.log10(rough))
        step = next(power * each for each in (1, 2, 5, 10) if power * each >= rough * 0.999)
        return cls(left, length, step, math.ceil(largest / step - 1e-9))

    def x(self, value: float) -> float:
        return float(self.left + self.length * value / (self.step * self.steps))

    def drawn(self, top: float, bottom: float, unit: str, suffix: str = "") -> list[str]:
        """The grid from `top` to `bottom`, and below it the line, its numbers and the unit."""
        parts = []
        for i in range(self.steps + 1):
            x, words = self.x(i * self.step), _short(i * self.step) + suffix
            parts += [
                svg.polyline([(x, top), (x, bottom)], _GRID if i else svg.INK, 1),
                svg.polyline([(x, bottom), (x, bottom + 4)], svg.INK, 1),
                svg.text(words, x, bottom + 17, text_anchor="middle"),
            ]
        parts.append(
            svg.polyline([(self.left, bottom), (self.left + self.length, bottom)], svg.INK, 1)
        )
        if unit:
            parts.append(
                svg.text(unit, self.left + self.length / 2, bottom + 36, text_anchor="middle")
            )
        return parts


def row_labels(labels: Sequence[str], top: float, heading: str = "") -> tuple[list[str], float]:
    """A label for each row under a heading, and where the chart can begin to their right."""
    short = [svg.clipped(label, _LONGEST_LABEL) for label in labels]
    right = MARGIN + max([1.1 * svg.text_width(heading), *map(svg.text_width, short)])
    parts = [
        svg.text(label, right, row_middle(top, i) + 4, text_anchor="end")
        for i, label in enumerate(short)
    ]
    if heading:
        parts.append(svg.text(heading, right, top - 8, text_anchor="end", font_weight="bold"))
    return parts, right + 12


def row_middle(top: float, row: int) -> float:
    return top + (row + 0.5) * ROW


def _short(value: float) -> str:
    return f"{value / 1e6:,g}M" if value >= 1e6 else f"{value:,g}"
