"""The answer of a census, in a few sentences made from its tables."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

import pandas as pd

from core_algos.rings.rules import Rules

from ...base.mends import Mend, with_mends
from .asked_types import TWO_MEN, joins_two_men, needs_unknown_sex
from .categories import category_label
from .chance import ALARM
from .kin_types import in_words
from .scope import Scope

Tables = Mapping[str, pd.DataFrame]

USUAL_SIMULATIONS = 999
_MOST_NAMED, _LEAST_GROUP = 3, 10
_NUMBERS = {"2": "two", "3": "three"}


def findings(scope: Scope, rules: Rules, tables: Tables, commonest: Tables) -> Iterator[str]:
    """`commonest` has the types with the most couples, for each number of marriages."""
    yield " ".join(_counted(scope, rules, tables, commonest))
    yield from _misread(scope.options.listed_types)
    made = tables["types"]["type"].head(tables["classes"]["types"].iloc[0])
    if not rules.only and made.str.contains("[PFM][CSD]").any():
        said = "Only those known to share both parents count as B or Z here, which can hide a rule."
        yield with_mends(said, [Mend("Count half siblings with full ones", {"siblings": "all"})])
    if "group_classes" in tables and rules.depths[0]:
        yield from _shares(tables["group_classes"])
    if "chance" in tables:
        yield " ".join(_tested(scope, tables))
    elif commonest:
        mend = Mend("Compare with reshuffled spouses", {"simulations": USUAL_SIMULATIONS})
        yield with_mends("Counts alone show no preference: kin also marry by chance.", [mend])


def type_label(row: Mapping[Any, Any]) -> str:
    return f"{row['type']} ({row['term']})" if row.get("term") else row["type"]


def _misread(asked: list[str]) -> Iterator[str]:
    """A type that is valid but hardly what was meant finds nothing, which would mislead."""
    if typed := list(filter(joins_two_men, asked)):
        yield f"{', '.join(typed)}: {TWO_MEN}"
    if typed := list(filter(needs_unknown_sex, asked)):
        yield (
            f"{', '.join(typed)}: P, G, C and E match only people of unknown sex. For any sex, add "
            "a star, as in P*G*D."
        )


def _counted(scope: Scope, rules: Rules, tables: Tables, commonest: Tables) -> Iterator[str]:
    total, classes = len(scope.couples), tables["classes"]
    if not commonest:
        yield f"No ring of the kinds sought was found among the {_many(total, 'couple')}."
    elif "1" not in commonest and rules.depths[0]:
        yield f"None of the {_many(total, 'couple')} are {_relatives(scope, rules)}."
    if "1" in commonest:
        related = classes["couples"].iloc[0]
        yield (
            f"Of {_many(total, 'couple')}, {related:,} ({_percent(related / total)}) "
            f"{'is a pair of' if related == 1 else 'are'} {_relatives(scope, rules)}."
        )
        if not rules.only:
            yield from _crossness(tables["categories"])
        top, *others = commonest["1"].head(_MOST_NAMED).to_dict("records")
        rest = "".join(f"; {type_label(row)} has {row['couples']:,}" for row in others)
        yield f"The commonest type is {_described(top)}{rest}."
        yield from _closure(tables["blood"], top["type"])
        if not (rules.only or rules.chordless):
            return  # The commonest longer ring is then a blood marriage again, as FWBD is MBD.
    for size in sorted(set(commonest) - {"1"})[:1]:
        top = commonest[size].head(1).to_dict("records")[0]
        yield f"Among rings of {_NUMBERS[size]} marriages the commonest is {_described(top)}."


def _relatives(scope: Scope, rules: Rules) -> str:
    line = "blood" if scope.options.lines == "all" else scope.options.lines
    reach = (
        "of the types asked for" if rules.only else f"within {_many(rules.depths[0], 'generation')}"
    )
    return f"{line} relatives {reach}{', by rings with no chord' * rules.chordless}"


def _described(row: Mapping[Any, Any]) -> str:
    return f"{type_label(row)}, {in_words(row['type'])}, with {_many(row['couples'], 'couple')}"


def _closure(blood: pd.DataFrame, kin_type: str) -> Iterator[str]:
    row = blood["type"].tolist().index(kin_type)
    men, married = blood["eligible_men"].iloc[row], blood["men_married"].iloc[row]
    if men is not pd.NA and men > 1:
        yield (
            f"Of the {men:,} married men who had an eligible {kin_type}, {married:,} "
            f"({_percent(married / men)}) married one."
        )


def _crossness(categories: pd.DataFrame) -> Iterator[str]:
    rows = categories[["scheme", "value", "couples", "couples_only"]].to_numpy().tolist()
    own = {value: counts for scheme, value, *counts in rows if scheme == "dravidian"}
    cross, parallel = own.pop("cross", (0, 0)), own.pop("parallel", (0, 0))
    if cross[0] or parallel[0]:
        mixed = any(couples > only for couples, only in own.values())  # Lineal or undetermined.
        yield (
            f"By the Dravidian rule that makes {cross[1]:,} only cross, {parallel[1]:,} only "
            f"parallel, and {cross[0] - cross[1]:,} {'cross and more' if mixed else 'both'}."
        )


def _shares(classes: pd.DataFrame) -> Iterator[str]:
    groups = classes[(classes["class"] == "A1C1") & (classes["group_couples"] >= _LEAST_GROUP)]
    if groups["share"].nunique() > 1:
        rows = groups.sort_values("share", kind="stable").iloc[[0, -1]].to_dict("records")
        least, most = (
            f"{_percent(r['share'])} in {r['group']} ({r['couples']:,} of {r['group_couples']:,})"
            for r in rows
        )
        yield (
            f"Among groups of {_LEAST_GROUP} couples or more, the share of those marriages runs "
            f"from {least} to {most}."
        )


def _tested(scope: Scope, tables: Tables) -> Iterator[str]:
    runs, chance, categories = scope.options.simulations, tables["chance"], tables["categories"]
    least = max(2, chance["class"].str[1].nunique()) / (runs + 1)
    if least > ALARM:
        said = f"With so few simulations ({runs:,}) nothing can be found beyond chance."
        yield with_mends(said, [Mend("Run more", {"simulations": USUAL_SIMULATIONS})])
        return
    kinds, types = (table[table["p_adjusted"] <= ALARM] for table in (categories, chance))
    types = types.sort_values("class", kind="stable")
    for word, sign in ("More", 1), ("Fewer", -1):
        broad = kinds[sign * (kinds["rings"] - kinds["expected"]) > 0].to_dict("records")
        narrow = types[sign * (types["observed"] - types["expected"]) > 0]
        # The schemes overlap, so one category stands for them, beside the people's own terms.
        named = [
            _against(category_label(row["scheme"], row["value"]), row["rings"], row)
            for row in [*broad[:1], *(r for r in broad[1:] if r["scheme"] == "term")][:_MOST_NAMED]
        ]
        named += [
            _against(type_label(row), row["observed"], row)
            for row in narrow.head(_MOST_NAMED).to_dict("records")
        ]
        if named:
            rest = len(broad) + len(narrow) - len(named)
            more = (
                f", and {_many(rest, 'other')} in the tables of categories and types"
                if rest
                else ""
            )
            yield f"{word} than chance would give: {', '.join(named)}{more}."
    if len(kinds) or len(types):
        yield f"These p-values, from {runs:,} shuffles, allow for the number of types tested."
    else:
        yield (
            f"No type or category is more or fewer than in {runs:,} shuffles, once their number is "
            "allowed for. That does not prove that there is no rule. If you named one type or "
            "category beforehand, its unadjusted p-value is the more sensitive test."
        )


def _against(label: str, observed: int, row: Mapping[Any, Any]) -> str:
    numbers = f"{_many(observed, 'ring')} against {row['expected']:,.1f}"
    return f"{label} ({numbers}, p = {row['p_adjusted']:.2g})"


def _many(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (int(count) != 1)}"


def _percent(share: float) -> str:
    return f"{share:.0%}" if share >= 0.1 or not share else f"{100 * share:.2g}%"
