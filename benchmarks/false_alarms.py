"""How often the census and sides find a rule where there is none, and one that was planted.

Run `python benchmarks/false_alarms.py`, with a number for fewer societies than 100.
"""

import sys
from functools import partial

import common  # noqa: F401
import pandas as pd

import kinship
from tests.analyses.census.societies import overlapping_society, random_society, village_society

SEEDS = range(1000, 1000 + int(sys.argv[1] if sys.argv[1:] else 100))
FEWER = SEEDS[: max(1, 2 * len(SEEDS) // 5)]
# The fewest at which 0.05 can be met exactly, with one, two or three kinds of ring.
SIMULATIONS = 119
PLACE = {"within": "village"}
BOTH = {"within": ["village", "born"]}
WIVES = {**BOTH, "spouse": "wife"}
DEFAULTS = {"depth": "3,2,1", "siblings": "separate"}
OTHERS = {
    "Villages, husbands moving": (partial(village_society, uxorilocal=True), WIVES),
    "Separate generations": (random_society, {}),
    "Overlapping, men ten years older": (partial(overlapping_society, years=300, lateness=10), {}),
}


def censuses(societies: list[kinship.Network], options: dict) -> list[kinship.Report]:
    options = {"depth": 3, "siblings": "all", "simulations": SIMULATIONS, **options}
    return [kinship.census(society, seed=seed, **options) for seed, society in enumerate(societies)]


def false_alarms(name: str, societies: list[kinship.Network], options: dict) -> None:
    reports = censuses(societies, options)
    alarms = sum((pd.concat([r.chance, r.categories])["p_adjusted"] <= 0.05).any() for r in reports)
    warned = sum(any("keep within" in said for said in r.lead) for r in reports)
    cousins = pd.concat(r.chance for r in reports).query("type.str.fullmatch('[FM][BZ]D')")
    print(
        f"{name}, {sum(map(len, societies)) / len(societies):,.0f} people, {options}: {alarms} "
        f"alarms in {len(societies)}, {warned} warned; first cousins expected over observed "
        f"{cousins['expected'].sum() / cousins['observed'].sum():.2f}",
        flush=True,
    )


def false_sides(societies: list[kinship.Network], options: dict) -> None:
    more = less = 0
    for seed, society in enumerate(societies):
        table = kinship.sides(society, simulations=79, seed=seed, **options).sidedness
        beyond = table[table["p_value"] <= 0.025]
        more += (beyond["compared"] > beyond["expected"]).any()
        less += (beyond["compared"] < beyond["expected"]).any()
    print(f"Sides, {options}: of {len(societies)}, {more} more sided and {less} less", flush=True)


def power(preference: float) -> None:
    societies = [village_society(seed, preference=preference) for seed in FEWER]
    for options in BOTH, WIVES:
        reports = censuses(societies, options)
        mbd = pd.concat(report.chance for report in reports).query("type == 'MBD'")
        more = mbd[mbd["observed"] > mbd["expected"]]
        print(
            f"Preference {preference}, {options}: {mbd['observed'].mean():.0f} MBD of "
            f"{sum(r.summary['couples'] for r in reports) / len(reports):.0f} couples, found in "
            f"{(more['p_value'] <= 0.05).sum()} of {len(reports)} by p_value, and in "
            f"{(more['p_adjusted'] <= 0.05).sum()} by p_adjusted",
            flush=True,
        )


if __name__ == "__main__":
    villages = list(map(village_society, SEEDS))
    false_alarms("Villages", villages[: len(FEWER)], {})
    for shuffle in PLACE, BOTH, WIVES, BOTH | DEFAULTS:
        false_alarms("Villages", villages, shuffle)
    for kind, (make, shuffle) in OTHERS.items():
        false_alarms(kind, list(map(make, FEWER)), shuffle)
    for planted in 0.25, 0.5:
        power(planted)
    false_sides(villages[: len(FEWER)], {})
    false_sides(villages, BOTH)
