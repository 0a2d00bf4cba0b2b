"""The app's time to answer a click on a couple, on genea140 and on the smallest sample."""

import logging
import statistics
import sys
import time

from common import GENEA140, ROOT, verdict

sys.path.insert(0, str(ROOT))

from tests.ui.visit import click, go, visit


def clicks(source: str, header: str, rows: range) -> list[float]:
    """Each row is chosen once in a fresh visit, so no answer is remembered from before."""
    app = visit("couples", source)
    if header:
        click(app, header)
    times = []
    for row in rows:
        started = time.perf_counter()
        click(app, "Diagram", number=row)
        times.append(time.perf_counter() - started)
        go(app, "couples")
    return times


if __name__ == "__main__":
    logging.disable(logging.WARNING)  # Streamlit warns of each call made outside a page.
    small = statistics.median(
        t for _ in range(6) for t in clicks("sample:darwins", "", range(1, 4))
    )
    for order, header in ("Closest first", ""), ("Most junctions", "Junctions"):
        large = statistics.median(clicks(str(GENEA140), header, range(1, 50, 2)))
        print(f"{order}: darwins {small * 1000:.0f} ms, genea140 {large * 1000:.0f} ms")
        verdict("  times as long", large / small, at_most=2)
