"""How a report's figures look. No table depends on these."""

from __future__ import annotations

from dataclasses import dataclass

from .base import Options, option


@dataclass(frozen=True, kw_only=True)
class ChartOptions(Options):
    """The base of every analysis that has a figure."""

    mono: bool = option(False, label="Black and white", help="Draw in black, white and grey.")


@dataclass(frozen=True, kw_only=True)
class Style(ChartOptions):
    """The base of every analysis that draws people, and a style in which to draw any report."""

    label: tuple[str, ...] = option(
        (),
        label="Labels",
        metavar="WHAT",
        help="What stands under each person in a drawing: name, id, years, any column, or none. "
        "Repeat it for several. By default the name and the id.",
    )


def style_of(options: Options) -> Style:
    return Style(mono=getattr(options, "mono", False), label=getattr(options, "label", ()))
