"""Sides beside a plain integer programme, and the whole command.

Run `python benchmarks/sides.py`. The peer needs scipy.
"""

import sys
from functools import partial

import numpy as np
from common import DATA, KINSHIP, process, seconds, verdict
from scipy.optimize import LinearConstraint, milp

import kinship
from core_algos.max_cut.division import best_division
from core_algos.max_cut.weighted import merged
from kinship.analyses.common.mated import mated_of
from kinship.analyses.sides.lines import divided
from kinship.genealogy.couples import couples_of


def plain_programme(n: int, tails: np.ndarray, heads: np.ndarray) -> int:
    """A variable for each line's side, and one for each pair that is 1 if they share a side."""
    graph = merged(n, tails, heads)[0].only(slice(None))
    ends, own = (
        np.eye(graph.n)[graph.tails] + np.eye(graph.n)[graph.heads],
        np.eye(len(graph.weight)),
    )
    rules = [
        LinearConstraint(np.hstack([ends, own]), lb=1),
        LinearConstraint(np.hstack([ends, -own]), ub=1),
    ]
    cost = np.append(np.zeros(graph.n), graph.weight)
    best = milp(cost, integrality=1, bounds=(0, 1), constraints=rules)
    return round(best.fun) + int((tails == heads).sum())


def beside_the_programme() -> None:
    for name in "parakana", "surui":
        network = kinship.read(DATA / "kinsources" / f"{name}.paj")
        found = divided(mated_of(network, couples_of(network), "uterine"), "uterine")
        graph = len(network), *found.ends
        if plain_programme(*graph) != found.tally.uncut:
            sys.exit(f"The two disagree on {name}.")
        theirs, ours = (seconds(partial(f, *graph), 2) for f in (plain_programme, best_division))
        verdict(f"{name}, matrilines, times as fast as the programme", theirs / ours, at_least=1)


def whole_command() -> None:
    elapsed, _ = process([*KINSHIP, "sides", DATA / "kinsources" / "dogon_boni.paj"], repeats=1)
    verdict("kinship sides dogon_boni, seconds", elapsed, at_most=60)


if __name__ == "__main__":
    beside_the_programme()
    whole_command()
