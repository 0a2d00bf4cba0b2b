"""The table of blood marriages: what kind of tie each type is, and how often it is married."""

from __future__ import annotations

from contextlib import suppress

import numpy as np
import pandas as pd

from core_algos.rings.census import Rules
from core_algos.rings.closure import count_pairs
from core_algos.rings.effort import STEPS_A_SECOND, Budget, OverBudget

from ...base.arrays import Array
from ...base.progress import step
from ...genealogy.columns import MALE
from .kin_types import ALPHABET, FIRST_COUSINS_AND_CLOSER, BloodTie, blood_tie, extent
from .scope import Scope

_STEPS_UNASKED, _STEPS_A_MAN = 5 * STEPS_A_SECOND, 5_000
_MEN_SAMPLED = 64
_LESSER_DEPTHS = (6, 5, 4, 3, 2, 1)


def blood_table(scope: Scope, rules: Rules, types: pd.DataFrame) -> tuple[pd.DataFrame, list[str]]:
    """The types of one marriage and the close ones that nobody made, with any note on them."""
    made = types[types["class"] == "A1C1"]
    words: list[str] = made["type"].tolist()
    others = sorted(set(rules.only or FIRST_COUSINS_AND_CLOSER) - set(words))
    words += [word for word in others if extent(word) <= (1, rules.depths[0])]
    pairs, known, notes = _pairs(scope, words)
    ties, unmade = list(map(blood_tie, words)), (0, len(words) - len(made))
    kinds = {name: [getattr(tie, name) for tie in ties] for name in BloodTie._fields[1:]}
    columns = {
        "type": pd.array(words, "str"),
        "rings": np.pad(made["rings"].to_numpy(), unmade),
        "couples": np.pad(made["couples"].to_numpy(), unmade),
        "generation_gap": np.array([tie.generation_gap for tie in ties], np.int64),
        **{name: pd.array(values, "str") for name, values in kinds.items()},
        "pairs": pd.arrays.IntegerArray(pairs[:, 0].copy(), ~known),
        "married": pd.arrays.IntegerArray(pairs[:, 1].copy(), ~known),
        "closure_rate": pairs[:, 1] / np.where(pairs[:, 0], pairs[:, 0], np.nan),
    }
    shown = (np.arange(len(words)) < len(made)) | (pairs[:, 0] > 0) | bool(rules.only)
    return pd.DataFrame(columns)[shown].reset_index(drop=True), notes


def _pairs(scope: Scope, words: list[str]) -> tuple[Array, Array, list[str]]:
    """Each type's pairs and married pairs, which types those are known for, and why not all.

    Far up, nearly every man is kin to every woman, so this can take far longer than the census.
    """
    men = np.flatnonzero(scope.graph.colour == MALE)
    sample = men[:: len(men) // _MEN_SAMPLED + 1]
    allowed = _STEPS_UNASKED + _STEPS_A_MAN * len(men)
    to_women = np.array([":" not in word and word[-1] in "MZD" for word in words], bool)
    depths = np.array([extent(word)[1] for word in words], int)
    pairs, deepest = np.zeros((len(words), 2), np.int64), depths[to_women].max(initial=1)
    reached = 0
    for depth in deepest, *(lesser for lesser in _LESSER_DEPTHS if lesser < deepest):
        known = to_women & (depths <= depth)
        wanted = np.array(words, object)[known].tolist()
        with suppress(OverBudget):
            if not scope.options.go_on and len(sample) < len(men):
                share = Budget(allowed * len(sample) / len(men))
                count_pairs(scope.graph, wanted, ALPHABET, sample, share)
            budget = Budget() if scope.options.go_on else Budget(2 * allowed)
            advance = step("Counting pairs of kin", len(men))
            pairs[known] = count_pairs(scope.graph, wanted, ALPHABET, men, budget, advance)
            reached = depth
            break
    note = (
        f"Closure rates are left empty for types deeper than {reached}, whose pairs of kin would "
        "take long to count; --go-on counts them. Their rings and couples are complete."
    )
    return pairs, to_women & (depths <= reached), [note] if reached < deepest else []
