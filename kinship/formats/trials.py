"""The one place where a mend for reading is tried, before anyone is offered it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from ..base.mends import Mend
from ..base.problems import Problem, UsageError
from ..genealogy.network import Network
from ..options.reading import ReadOptions

_TRIED_FOR_ERRORS, _TRIED_FOR_WARNINGS = 12, 4


@dataclass(frozen=True)
class Outcome:
    """What came of one reading."""

    problems: Sequence[Problem]
    network: Network | None = None
    stopped: Sequence[Problem] = ()
    """The errors that cannot be skipped."""
    unsound: bool = False
    """Some table makes so little sense that its layout is likelier at fault than its cells."""


def with_tried_mends(
    outcome: Outcome, options: ReadOptions, read: Callable[[ReadOptions], Outcome]
) -> tuple[Problem, ...]:
    """The problems with only the mends that settle them. Those not tried are not offered."""
    trials: dict[str, Outcome | None] = {}
    # A file can cite hundreds of people who have no row. They are all tried as nobody at once.
    problems = [_without_names_as_nobody(problem) for problem in outcome.problems]
    offered = (mend for problem in problems for mend in problem.mends)
    nobodies = Mend(
        "", {"unknown": [text for mend in offered for text in mend.options.get("unknown", ())]}
    )

    def trial(mend: Mend, most: int) -> Outcome | None:
        mend = nobodies if mend.options.keys() == {"unknown"} and most < _TRIED_FOR_ERRORS else mend
        name = repr(mend.options)
        if name not in trials and (len(trials) < most or mend.options.get("skip_errors")):
            try:
                mended = options.mended(mend)
                trials[name] = read(mended) if mended != options else None
            except UsageError:
                trials[name] = None
        return trials.get(name)

    with_mends = [at for at, problem in enumerate(problems) if problem.mends]
    for at in sorted(with_mends, key=lambda at: problems[at].severity != "error"):
        problem = problems[at]
        most = _TRIED_FOR_ERRORS if problem.severity == "error" else _TRIED_FOR_WARNINGS
        kept = [m for m in problem.mends if _settles(m, problem, outcome, trial(m, most))]
        problems[at] = replace(problem, mends=tuple(kept))
    return tuple(problems)


def _without_names_as_nobody(problem: Problem) -> Problem:
    """That `John Nash` means nobody is not worth a second reading, nor worth offering."""
    kept = [
        mend
        for mend in problem.mends
        if problem.severity == "error"
        or not any(" " in text and text.istitle() for text in mend.options.get("unknown", ()))
    ]
    return problem if len(kept) == len(problem.mends) else replace(problem, mends=tuple(kept))


def _settles(mend: Mend, problem: Problem, before: Outcome, after: Outcome | None) -> bool:
    if after is None or after.unsound:
        return False
    if mend.options.get("skip_errors"):
        return after.network is not None and not before.unsound
    if any(_identity(other) == _identity(problem) for other in after.problems):
        return False
    # Another table may have a question of its own, but the mend must not raise one.
    asked = set(map(_identity, before.stopped))
    if any(_identity(fault) not in asked and fault.kind != "sex_codes" for fault in after.stopped):
        return False
    # Errors in the cells come to light only once the layout is settled.
    return bool(before.stopped) or _errors(after) <= _errors(before)


def _identity(problem: Problem) -> tuple[str, str, str, str]:
    return problem.kind, problem.file, problem.sheet, problem.message


def _errors(outcome: Outcome) -> int:
    return Counter(problem.severity for problem in outcome.problems)["error"]
