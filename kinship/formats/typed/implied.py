"""Kin whom no cell cites: they follow from Sosa numbers, lines of descent or households."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Sequence

from ...genealogy.columns import MALE
from ...genealogy.words import lists
from ...genealogy.words.kin_terms import TERMS, Term, kin_term
from ...genealogy.words.spelling import entries, words

Implied = dict[Term, list[tuple[int, int]]]
"""For each term, the positions of a subject and of the relative who is that to them."""

_HEAD = entries(lists.HEAD)
_LAST_STEP = re.compile(r"(.+)[./>_-].")
_OF_HEAD = re.compile(r"(?i)\b(?:of )?(?:the )?(?:household )?head(?:'s)?\b")


def by_sosa(cells: Sequence[str]) -> Implied:
    """The parents of n are 2n and 2n + 1. An ancestor by several lines can have several numbers.

    >>> by_sosa(["1", "2", "3", "4;6"])[TERMS["father"]]
    [(0, 1), (1, 3), (2, 3)]
    """
    at = {
        int(number): row
        for row, cell in enumerate(cells)
        for number in re.split("[;,|/=]", cell.replace(" ", ""))
        if number.isdecimal() and len(number) < 100
    }
    return {
        TERMS[name]: [(at[n], at[2 * n + odd]) for n in at if n and 2 * n + odd in at]
        for odd, name in enumerate(("father", "mother"))
    }


def by_line(cells: Sequence[str]) -> Implied:
    """The parent of 1.2.3 is 1.2, as in d'Aboville's numbers. The steps can be names too.

    >>> by_line(["1", "1.1", "1.1.2.", "2.1"])[TERMS["parent"]]
    [(1, 0), (2, 1)]
    """
    at = {cell.rstrip("."): row for row, cell in enumerate(cells) if cell}
    above = ((row, found[1]) for line, row in at.items() if (found := _LAST_STEP.match(line)))
    return {TERMS["parent"]: [(row, at[line]) for row, line in above if line in at]}


NUMBERINGS = {"sosa": by_sosa, "line": by_line}
"""The roles whose cells give the parents by themselves."""


def is_head(place: str) -> bool:
    return not _HEAD.isdisjoint(words(place)) and not kin_term(_OF_HEAD.sub("", place))[0]


def by_place(households: Sequence[str], places: Sequence[str]) -> Implied:
    """A place such as `son` is said of the head, or where there is none, of the couple."""
    terms = {place: kin_term(_OF_HEAD.sub("", place))[0] for place in set(places)}
    heads = set(filter(is_head, terms))
    members = defaultdict(list)
    for row, household in enumerate(households):
        if household:
            members[household].append(row)
    found: Implied = defaultdict(list)
    for rows in members.values():
        kin = [(row, term) for row in rows if (term := terms[places[row]])]
        if heads:
            head = [row for row in rows if places[row] in heads]
            for row, term in kin if len(head) == 1 else ():
                found[term].append((head[0], row))
            continue
        couple = [
            (row, t.sex) for row, t in kin if t.side != "junior" and t.relation in ("", "birth")
        ]
        couple.sort(key=lambda partner: partner[1] != MALE)
        if len(couple) == 2:
            found[Term("", "spouse", couple[1][1])].append((couple[0][0], couple[1][0]))
        for row, term in kin:
            for parent, sex in couple if term.side == "junior" else ():
                found[Term(term.relation, "senior", sex)].append((row, parent))
    return found
