"""What programs may rely on, as plain sorted lines with one fact on each.

To freeze a release, run this at its commit, and never edit the file afterwards:

    python -m tests.promises.surface > tests/promises/released/VERSION.txt

Everything is found through public names alone, so the source may move freely.
"""

from collections.abc import Iterable
from pathlib import Path
from tempfile import TemporaryDirectory

from .commands import command_facts
from .names import name_facts
from .options import option_facts
from .tables import table_facts


def surface() -> list[str]:
    with TemporaryDirectory() as name:
        folder = Path(name)
        return sorted(
            {*name_facts(), *command_facts(), *option_facts(folder), *table_facts(folder)}
        )


def broken(promised: Iterable[str], present: Iterable[str]) -> list[str]:
    """The promised lines that no longer hold.

    A line holds if it is still there. One that says what a call requires also holds if the call
    now requires only a part of that.
    """
    facts = set(present)
    required = dict(filter(None, map(_requirement, facts)))

    def holds(line: str) -> bool:
        if requirement := _requirement(line):
            subject, allowed = requirement
            return subject in required and required[subject] <= allowed
        return line in facts

    return [line for line in promised if not holds(line)]


def _requirement(line: str) -> tuple[str, set[str]] | None:
    subject, found, names = line.partition(": requires ")
    return (subject, set(names.split(", ")) - {"nothing"}) if found else None


if __name__ == "__main__":
    print(*surface(), sep="\n")
