"""The list, beside a chart, of what its clicked bar or cell stands for."""

from __future__ import annotations

from functools import partial

import pandas as pd

from . import places, widgets
from .clicks import row_of_buttons
from .opened import Opened
from .table_view import Picks, show_table


def pick(values: list[str]) -> None:
    places.go(pick=tuple(map(str, values)))


def list_picked(
    opened: Opened,
    title: str,
    table: pd.DataFrame,
    key: str,
    hint: str = "",
    picks: Picks | None = None,
) -> None:
    """With a pick, the title is a button that drops it. Without, `hint` says how to make one."""
    if places.here().pick:
        row_of_buttons(f"picked-{key}", [(title, "setting", partial(pick, []))])
    else:
        widgets.plain(f"{title}.", "strong")
        widgets.plain(hint, "small")
    if len(table):
        show_table(opened, table, key, picks=picks)
