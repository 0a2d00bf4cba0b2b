"""How often the census finds a preference where there is none, and one that was planted.

Run `python benchmarks/false_alarms.py`, with a number for fewer societies than 100 of each kind.
"""

import sys
from functools import partial

import common  # noqa: F401
import pandas as pd

import kinship
from tests.analyses.census.societies import overlapping_society, random_society, village_society

SEEDS = range(1000, 1000 + int(sys.argv[1] if sys.argv[1:] else 100))
BY_BIRTH = {"within": ["village", "born"]}
SHUFFLES = {
    "estimated generations": {},
    "village": {"within": "village"},
    "village and birth": BY_BIRTH,
    "the wife's village and birth": {**BY_BIRTH, "spouse": "wife"},
}
UNDATED, DATED = (dict(list(SHUFFLES.items())[part]) for part in (slice(1), slice(2, None)))
AT_RANDOM = {
    "Villages": (village_society, SHUFFLES),
    "Villages, husbands moving": (partial(village_society, uxorilocal=True), DATED),
    "Separate generations": (random_society, UNDATED),
    "Overlapping, men ten years older": (
        partial(overlapping_society, years=300, lateness=10),
        UNDATED,
    ),
}


def censuses(societies: list[kinship.Network], **options: object) -> list[kinship.Report]:
    return [
        kinship.census(society, siblings="all", simulations=199, seed=seed, **options)
        for seed, society in enumerate(societies)
    ]


def false_alarms() -> None:
    for name, (make, shuffles) in AT_RANDOM.items():
        societies = list(map(make, SEEDS))
        print(f"{name}, {sum(map(len, societies)) / len(SEEDS):,.0f} people, of {len(SEEDS)}:")
        for within, options in shuffles.items():
            for depth in "3", "3,2,1":
                reports = censuses(societies, depth=depth, **options)
                alarms = sum(
                    (pd.concat([r.chance, r.categories])["p_adjusted"] <= 0.05).any()
                    for r in reports
                )
                warned = sum(any("keep within" in said for said in r.lead) for r in reports)
                cousins = pd.concat(r.chance for r in reports).query(
                    "type.str.fullmatch('[FM][BZ]D')"
                )
                print(
                    f"  within {within}, depth {depth}: {alarms} alarms, {warned} warned; first "
                    "cousins expected over observed "
                    f"{cousins['expected'].sum() / cousins['observed'].sum():.2f}",
                    flush=True,
                )


def power() -> None:
    for preference in 0.1, 0.25, 0.5:
        societies = [village_society(seed, preference=preference) for seed in SEEDS]
        for within, options in DATED.items():
            reports = censuses(societies, depth="3", **options)
            mbd = pd.concat(report.chance for report in reports).query("type == 'MBD'")
            more = mbd[mbd["observed"] > mbd["expected"]]
            print(
                f"Preference {preference}, {mbd['observed'].mean():.0f} MBD rings, within "
                f"{within}: found in {(more['p_value'] <= 0.05).sum()} of {len(SEEDS)} by "
                f"p_value, and in {(more['p_adjusted'] <= 0.05).sum()} by p_adjusted",
                flush=True,
            )


if __name__ == "__main__":
    false_alarms()
    power()
