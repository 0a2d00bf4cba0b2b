"""What the codes in a sex column mean, decided from all of them and from who is a parent."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from ...base.arrays import Array
from ...base.mends import Mend, as_option
from ...base.problems import UsageError, some
from ...genealogy.columns import FEMALE, MALE, UNKNOWN
from ...genealogy.words import lists as words
from ...genealogy.words.spelling import entries, fold
from ...genealogy.words.unknown import means_unknown
from ...options.reading import ReadOptions
from .roles import role_of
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


def are_sexes(codes: Counter[str], header: str) -> bool:
    """Whether a column holds the sex by its cells alone, whatever stands above it."""
    known = _CERTAIN | {"m": MALE} | _flags(header)
    sexes = Counter(dict.fromkeys((MALE, FEMALE), 0))
    for text, count in codes.items() if len(codes) < 9 else ():
        sexes[known.get(_code(text), UNKNOWN)] += count
    return min(sexes[MALE], sexes[FEMALE]) > 0 and sexes[UNKNOWN] < 0.3 * codes.total()


def likely_sexes(cells: Sequence[str], header: str, options: ReadOptions) -> tuple[list[int], bool]:
    """Each cell's sex before anything is known of parents, and whether it is certain.

    If not, the two commonest codes are only told apart.
    """
    counts = Counter(cells)
    codes = {text: _code(text) for text in counts}
    known = _CERTAIN | _flags(header) | _given(options.sex_codes)
    if not {"h", "v", "homem", "hombre"}.intersection(codes.values()) or "f" in codes.values():
        known.setdefault("m", MALE)
    sexes = {text: known.get(code, UNKNOWN) for text, code in codes.items()}
    usual = [text for text, _ in counts.most_common() if text == "0" or not means_unknown(text)][:2]
    certain = len(usual) < 2 or any(sexes[text] for text in usual)
    if (
        len(usual) == 2
        and not all(sexes[text] for text in usual)
        and not (certain and codes[usual[1]] in known)
    ):
        first = sexes[usual[0]] or MALE + FEMALE - (sexes[usual[1]] or FEMALE)
        sexes |= {usual[0]: first, usual[1]: MALE + FEMALE - first}
    return [sexes[cell] for cell in cells], certain


def _flags(header: str) -> dict[str, int]:
    """Under `male` or `is female`, the codes say yes or no."""
    role = role_of(re.sub("(?i)^is[ _.]?", "", header))
    sex = {"man": MALE, "woman": FEMALE}.get(role.name if role else "")
    if not sex:
        return {}
    other = MALE + FEMALE - sex
    return dict.fromkeys(["1", *words.YES.split()], sex) | dict.fromkeys(
        ["0", *words.NO.split()], other
    )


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

    given = _flags(header) | _given(options.sex_codes)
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
        message = (
            f"The codes under {header} are read as {said}. {as_option('sex_codes')} changes that."
        )
        unproven = table.roles[header].guessed and _support(votes, guessed) <= 0
        table.report("warning" if unproven else "note", "sex_codes", message)
    unread = [at for at, code in enumerate(codes) if code not in reading]
    if unread:
        texts = typed[unread].tolist()
        message = f"Under {header}, {some(texts)} is read as unknown sex."
        rows = table.cells.index[np.isin(cells, unread)]
        table.report("warning", "sex_codes", message, rows, mends=_either_way(texts))
        table.cells[f"{header} (as typed)"] = table.cells[header]
    return np.array(sexes, np.int8)[cells]


def _either_way(codes: list[str]) -> list[Mend]:
    """The two ways to read one code, or two."""
    answers = [dict(zip(codes, sexes, strict=False)) for sexes in (SEXES[1:], SEXES[:0:-1])]
    return [
        Mend(
            "Read " + " and ".join(f"{code} as {sex}" for code, sex in answer.items()),
            {"sex_codes": answer},
        )
        for answer in (answers if len(codes) < 3 else ())
    ]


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
    if (joined := re.sub("[ -]", "", code)) in _CERTAIN:
        return joined
    return code.removesuffix(".0").removesuffix(",0").strip(".?\ufe0f ")


def _given(sex_codes: Mapping[str, str]) -> dict[str, int]:
    known = _CERTAIN | {"m": MALE, "unknown": UNKNOWN, "": UNKNOWN}
    for sex in sex_codes.values():
        if fold(sex) not in known:
            raise UsageError(
                f"{as_option('sex_codes')} must give male, female or unknown, not {sex!r}."
            )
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
    best = _best(readings, votes, given)
    if beside_f and best.get("m") == MALE:  # A third letter is then whatever its bearers show.
        return {
            code: sex
            for code, sex in best.items()
            if code == "m" or _support(votes, {code: sex}) > 0
        }
    return best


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
        message = f"Under {header}, nothing tells whether 0 or 1 is male."
        table.fault("sex_codes", message, mends=_either_way(["0", "1"]))
    return best
