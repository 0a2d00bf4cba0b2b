"""How often the census finds a preference in societies that marry at random."""

import common  # noqa: F401
import pandas as pd

import kinship
from tests.analyses.census.test_chance import overlapping_society, random_society

SEEDS = range(1000, 1100)
BY_DATE = {"within": "year", "within_period": 10}
CASES = {
    "Separate generations": (random_society, {}),
    "Overlapping": (lambda seed: overlapping_society(seed, 300), {}),
    "Overlapping, men ten years older": (lambda seed: overlapping_society(seed, 300, 10), {}),
    "Overlapping, within decades": (lambda seed: overlapping_society(seed, 300), BY_DATE),
}

if __name__ == "__main__":
    for name, (make, options) in CASES.items():
        societies = list(map(make, SEEDS))
        for depth in "2", "3,2,1":
            tables = [
                kinship.census(society, depth=depth, simulations=119, seed=seed, **options).chance
                for seed, society in enumerate(societies)
            ]
            alarms = sum(table["p_adjusted"].min() <= 0.05 for table in tables)
            cousins = pd.concat(tables).query("type in ['MBD', 'FZD', 'FBD', 'MZD']")
            print(
                f"{name} ({sum(map(len, societies)) / len(SEEDS):,.0f} people), depth {depth}: "
                f"{alarms} alarms in {len(SEEDS)}; first cousins expected over observed "
                f"{cousins['expected'].sum() / cousins['observed'].sum():.2f}",
                flush=True,
            )
