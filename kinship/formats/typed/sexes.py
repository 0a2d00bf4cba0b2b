"""What the codes in a sex column mean, decided from all of them and from who is a parent."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
import pandas as pd

from ...base.arrays import Array
from ...base.problems import UsageError, some
from ...genealogy.columns import FEMALE, MALE, UNKNOWN
from ...genealogy.words import lists as words
from ...genealogy.words.spelling import entries, fold
from ...genealogy.words.unknown import means_unknown
from ...options.reading import ReadOptions
from .table import Table

SEXES = ("unknown", "male", "female")
_CERTAIN = (
    dict.fromkeys(entries(words.MALE), MALE)
    | dict.fromkeys(entries(words.FEMALE), FEMALE)
    | dict.fromkeys(entries(words.NO_SEX), UNKNOWN)
)
# The ways in which the doubtful codes are used together, the usual one first.
_M_FOR_MALE = {"m": MALE, "h": MALE, "v": MALE}
_M_FOR_MULHER = {"m": FEMALE, "h": MALE, "v": MALE}
_M_FOR_MACHO = {"m": MALE, "h": FEMALE, "v": MALE}
_ONE_TWO = [{"0": UNKNOWN, "1": MALE, "2": FEMALE}, {"0": UNKNOWN, "1": FEMALE, "2": MALE}]
_ZERO_ONE = [{"0": MALE, "1": FEMALE, "2": UNKNOWN}, {"0": FEMALE, "1": MALE, "2": UNKNOWN}]


def read_sexes(table: Table, roles: Array, options: ReadOptions) -> Array:
    """Each row's sex. `roles` is MALE for a father or husband, FEMALE for a mother or wife."""
    if not table.having("sex"):
        return np.full(len(table.cells), _sex_of_sheet(table), np.int8)
    header = table.having("sex")[0]
    cells, typed = pd.factorize(table.cells[header])
    codes = [_code(text) for text in typed.tolist()]
    votes = {code: np.zeros(3, np.int64) for code in codes}
    tally = np.bincount(cells * 3 + roles, minlength=3 * len(codes)).reshape(-1, 3)
    for code, counts in zip(codes, tally, strict=True):
        votes[code] += counts

    given = _given(options.sex_codes)
    reading = {code: _CERTAIN[code] for code in votes if code in _CERTAIN}
    reading |= {c: UNKNOWN for c in votes if c not in reading and c != "0" and means_unknown(c)}
    if "true" in votes:  # FALSE is then the other sex, not a way to say nothing.
        reading.pop("false", None)
    guessed = _letters(votes, given) | _digits(table, header, votes, given)
    for code in votes.keys() - {*reading, *guessed, *given}:
        _, men, women = votes[code]
        if max(men, women) > 9 * min(men, women) and (men + women > 2 or len(votes) <= 3):
            guessed[code] = MALE if men > women else FEMALE
    reading |= guessed | given

    sexes = [reading.get(code, UNKNOWN) for code in codes]
    table.sex_codes = {t: SEXES[s] for t, s in sorted(zip(typed, sexes, strict=True)) if t}
    said = some([f"{text} = {sex}" for text, sex in table.sex_codes.items()], 12)
    table.grid.understood["sex codes"] = said
    usual = _M_FOR_MALE | (_ONE_TWO[0] if _support(votes, guessed) > 0 else {})
    if any(code not in given and usual.get(code) != sex for code, sex in guessed.items()):
        message = f"The codes under {header} are read as {said}. --sex-code CODE=SEX changes that."
        table.grid.report("note", "sex_codes", message)
    unread = [at for at, code in enumerate(codes) if code not in reading]
    if unread:
        message = (
            f"Under {header}, {some(typed[unread].tolist())} is read as unknown sex. Say what it "
            "means with --sex-code CODE=male or CODE=female."
        )
        table.grid.report(
            "warning", "sex_codes", message, table.cells.index[np.isin(cells, unread)]
        )
        table.cells[f"{header} (as typed)"] = table.cells[header]
    return np.array(sexes, np.int8)[cells]


def _sex_of_sheet(table: Table) -> int:
    """Men and women are sometimes listed apart, with no column to say so again."""
    for sex, titles in ((MALE, words.MEN), (FEMALE, words.WOMEN)):
        if fold(table.title) in entries(titles):
            message = f"Everyone in the table {table.title} is read as {SEXES[sex]}."
            table.grid.report("note", "sex_codes", message)
            return sex
    return UNKNOWN


def _code(text: str) -> str:
    code = fold(text)
    return code.removesuffix(".0").removesuffix(",0").strip(".?\ufe0f ")


def _given(sex_codes: Mapping[str, str]) -> dict[str, int]:
    known = _CERTAIN | {"m": MALE, "unknown": UNKNOWN, "": UNKNOWN}
    for sex in sex_codes.values():
        if fold(sex) not in known:
            raise UsageError(f"--sex-code must give male, female or unknown, not {sex!r}.")
    return {_code(code): known[fold(sex)] for code, sex in sex_codes.items()}


def _support(votes: dict[str, Array], reading: dict[str, int]) -> int:
    """How many parents and spouses bear a reading out, less those who contradict it."""
    return sum(
        int(votes[code][sex] - votes[code][MALE + FEMALE - sex])
        for code, sex in reading.items()
        if sex and code in votes
    )


def _best(
    readings: list[dict[str, int]], votes: dict[str, Array], given: dict[str, int]
) -> dict[str, int]:
    fitting = [r for r in readings if all(r.get(code, sex) == sex for code, sex in given.items())]
    best = max(fitting or readings, key=lambda reading: _support(votes, reading))
    return {code: sex for code, sex in best.items() if code in votes}


def _letters(votes: dict[str, Array], given: dict[str, int]) -> dict[str, int]:
    """M is male beside F or W, and mulher or mujer beside H."""
    beside_f = bool({"f", "w"} & votes.keys())
    if {"h", "v"} & votes.keys():
        readings = [_M_FOR_MALE, _M_FOR_MULHER] if beside_f else [_M_FOR_MULHER, _M_FOR_MACHO]
    elif {"homem", "hombre"} & votes.keys():
        readings = [_M_FOR_MULHER, _M_FOR_MALE]
    else:
        readings = [_M_FOR_MALE] if beside_f else [_M_FOR_MALE, _M_FOR_MULHER]
    return _best(readings, votes, given)


def _digits(
    table: Table, header: str, votes: dict[str, Array], given: dict[str, int]
) -> dict[str, int]:
    """1 and 2 have a convention, which the parents can overrule; 0 and 1 have none."""
    if "1" not in votes and "2" not in votes and len(votes.keys() - {"", "0"}):
        return {"0": UNKNOWN} if "0" in votes else {}
    if "0" not in votes or "PLINK" in table.grid.understood.get("header", ""):
        return _best(_ONE_TWO, votes, given)
    if "2" in votes or "1" not in votes:
        usual, other = _best(_ONE_TWO, votes, given), _best(_ZERO_ONE, votes, given)
        return other if "1" in votes and _support(votes, other) > _support(votes, usual) else usual
    best = _best([*_ZERO_ONE, *_ONE_TWO], votes, given)
    if _support(votes, best) <= 0 and not {"0", "1"} & given.keys():
        table.fault(
            "sex_codes",
            f"Under {header}, nothing tells whether 0 or 1 is male. Pass --sex-code 0=male or "
            "--sex-code 1=male.",
        )
    return best
