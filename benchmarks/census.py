"""The ring census beside plain Python, its simulations, and how deep it gets in a minute.

Run `python benchmarks/census.py`, with `--deep` for the last, which takes several minutes.
"""

from __future__ import annotations

import sys
import time
from collections.abc import Callable
from itertools import count

import numpy as np
from census_peer import plain_census
from common import DATA, KINSHIP, process, seconds, verdict

import kinship
from core_algos.rings.census import count_rings
from core_algos.rings.effort import Budget
from core_algos.runtime.threads import core_count
from kinship.analyses.census.scope import rules_to_try, scope_of
from kinship.base.progress import step
from kinship.genealogy.couples import couples_of
from kinship.options.census import CensusOptions

SURUI, DOGON = (DATA / "kinsources" / f"{name}.paj" for name in ("surui", "dogon_boni"))
MINUTE = 60


def both_clocks(work: Callable[[], object], repeats: int) -> tuple[float, float]:
    """The best wall time, and the mean CPU time of all threads."""
    started = time.process_time()
    return seconds(work, repeats), (time.process_time() - started) / repeats


def beside_plain_python() -> None:
    network = kinship.read(DOGON)
    graph, couples = network.graph(), couples_of(network)
    links = list(zip(graph.tails.tolist(), graph.heads.tolist(), strict=True))
    pairs = list(zip(couples.first.tolist(), couples.second.tolist(), strict=True))
    classes = kinship.census(network, depth="3,2,1").classes
    plain = {}
    theirs, their_cpu = both_clocks(
        lambda: plain.update(plain_census(links, pairs, (3, 2, 1))), repeats=2
    )
    if plain != dict(zip(classes["class"], classes["rings"], strict=True)):
        sys.exit(f"The two disagree: {plain}\n{classes}")
    ours, our_cpu = both_clocks(lambda: kinship.census(network, depth="3,2,1"), repeats=15)
    rings = classes["rings"].sum()
    print(f"dogon_boni 3,2,1: {rings:,} rings; plain Python {theirs:.2f} s, census {ours:.3f} s")
    scope = scope_of(network, CensusOptions(depth="3,2,1"))
    given = scope.graph, rules_to_try(scope)[0], np.arange(len(couples))
    kernel, kernel_cpu = both_clocks(
        lambda: count_rings(*given, Budget(), step("Counting"), steps_a_root=2000), repeats=15
    )
    verdict("The count by type, times faster than plain Python", theirs / kernel, at_least=100)
    print(f"  {rings / kernel:,.0f} rings a second, with each type's couples and people")
    verdict("All of kinship.census, times faster than plain Python", theirs / ours, at_least=100)
    print(f"  {rings / ours:,.0f} rings a second, with closure rates, categories and tables too")
    print(f"CPU seconds: plain {their_cpu:.2f}, count {kernel_cpu:.3f}, census {our_cpu:.3f}")


def simulations() -> None:
    for depth in "3", "3,2,1":
        command = [*KINSHIP, "census", SURUI, "--depth", depth]
        # Compiles.
        process(["env", "CORE_ALGOS_KERNELS=compiled", *command, "--simulations", "1"], repeats=1)
        one, _ = process(command, repeats=2)
        many, _ = process([*command, "--simulations", "1000"], repeats=1)
        print(f"surui {depth}: one run {one:.2f} s, with 1000 simulations {many:.2f} s")
        verdict("1000 simulations, in separate runs", many / one, at_most=50)


def deepest() -> None:
    """Deepen one number of marriages at a time, until the next depth would take over a minute."""
    for path in SURUI, DOGON:
        network = kinship.read(path)
        generations = int(network.graph().depth.max())
        kinship.census(network)  # Compiles.
        for size in 1, 2, 3:
            before = 0.0
            for depth in count(1) if size > 1 else [generations]:
                started, cpu = time.perf_counter(), time.process_time()
                report = kinship.census(network, depth=[0] * (size - 1) + [depth], go_on=True)
                took, rings = time.perf_counter() - started, report.summary["rings"]
                print(
                    f"{path.stem}, {size} marriages, depth {depth} of {generations}: {rings:,} "
                    f"rings of {report.summary['types']:,} types in {took:.1f} s, "
                    f"{rings / took:,.0f} a second; CPU {time.process_time() - cpu:.1f} s",
                    flush=True,
                )
                if depth >= generations or (before and took * (took / before) > 1.5 * MINUTE):
                    break
                before = took


if __name__ == "__main__":
    print(f"Cores: {core_count()}")
    if "--deep" in sys.argv:
        deepest()
    else:
        beside_plain_python()
        simulations()
