"""The checks that every network passes, whatever format it came from.

`links` has relation, senior, junior, role, source and row, with people as positions.
"""

from __future__ import annotations

import numpy as np
import pandas as pd

from ...base.arrays import Array
from ...genealogy.columns import FEMALE, MALE, UNKNOWN, Links
from ...genealogy.network import DESCENT
from .cycles import shortest_cycle, tangles
from .findings import Findings, counted_links, grouped, nobody_mend, places_of

BOTH = MALE | FEMALE
"""The role of someone who is given as the father and as the mother."""

_CYCLE_SHOWN = 20
_LINEAL = ("parent", "grandparent", "great-grandparent", "great-great-grandparent")


def distinct_links(links: pd.DataFrame, size: int) -> pd.DataFrame:
    """Each link once, at its first row, with the roles of all its rows."""
    relation = links["relation"].cat.codes.to_numpy(np.int64)
    key = (relation * size + links["senior"].to_numpy()) * size + links["junior"].to_numpy()
    ordered = np.sort(key)
    if (ordered[1:] != ordered[:-1]).all():
        return links
    _, first, same = np.unique(key, return_index=True, return_inverse=True)
    role = np.zeros(len(links), np.int8)
    np.bitwise_or.at(role, first[same], links["role"].to_numpy())
    return links.assign(role=role).iloc[np.sort(first)]


def wrong_parents(links: pd.DataFrame, size: int, findings: Findings) -> Array:
    """Mark the birth links of a second father or mother, a third parent, or a father-and-mother."""
    senior, junior, role = (links[name].to_numpy() for name in ("senior", "junior", "role"))
    birth, places = (links["relation"] == "birth").to_numpy(), places_of(links)
    wrong = birth & (role == BOTH)
    for link in np.flatnonzero(wrong):
        parent, child = senior[link], junior[link]
        findings.error(
            "father_is_mother",
            f"{findings.label(parent)} is both the father and the mother of "
            f"{findings.label(child)}.",
            "Correct one of the two",
            "the link",
            [child, parent],
            places[[link]],
            [nobody_mend(findings.ids[parent])]
            if findings.people["placeholder"].iloc[parent]
            else [],
        )
    for noun, code, most in (("fathers", MALE, 1), ("mothers", FEMALE, 1), ("parents", 0, 2)):
        among = birth & ~wrong & ((role == code) | (code == UNKNOWN))
        surplus = among & (np.bincount(junior[among], minlength=size)[junior] > most)
        wrong |= surplus
        for child, group in grouped(junior, np.flatnonzero(surplus)):
            findings.error(
                "too_many_parents",
                f"{findings.label(child)} has {len(group)} birth {noun}: "
                f"{findings.labels(senior[group])}.",
                "Record the others as adoptive parents or in a relation of their own",
                counted_links(len(group)),
                [child, *senior[group]],
                places[group],
            )
    return wrong


def cyclic_links(links: pd.DataFrame, size: int, findings: Findings) -> Array:
    """Mark the links on descent cycles. A cycle that needs an adoption costs no birth link."""
    senior, junior = links["senior"].to_numpy(), links["junior"].to_numpy()
    birth, places = (links["relation"] == "birth").to_numpy(), places_of(links)
    social = links["relation"].isin(DESCENT).to_numpy() & ~birth
    cyclic = np.zeros(len(links), bool)
    rounds = [(birth, ""), (social, " through adoption or fostering")]
    for blamed, how in rounds[: 1 + social.any()]:
        among = np.flatnonzero((birth | blamed) & ~cyclic)
        for tangle in tangles(senior[among], junior[among], size):
            group = among[tangle]
            lost = group[blamed[group]]
            cyclic[lost] = True
            pairs = list(zip(senior[group].tolist(), junior[group].tolist(), strict=True))
            cycle = shortest_cycle(pairs, findings.ids.__getitem__)
            findings.error(
                "cycle",
                _describe(cycle, len(pairs), how, findings),
                "Correct this parent" if len(pairs) == 1 else "Correct one of these parents",
                counted_links(len(lost)),
                [*cycle, *senior[group]],
                places[group],
            )
    return cyclic


def _describe(cycle: list[int], links: int, how: str, findings: Findings) -> str:
    own = ("their", "his", "her")[findings.people["sex"].iloc[cycle[0]]]
    steps = [findings.ids[person] for person in cycle]
    if len(steps) > _CYCLE_SHOWN:
        steps[_CYCLE_SHOWN - 2 : -1] = [f"({len(steps) - _CYCLE_SHOWN + 1:,} more)"]
    what = "parent" if len(cycle) == 2 else "ancestor"
    others = " Further cycles run through these people." if links >= len(cycle) else ""
    return f"{findings.label(cycle[0])} is {own} own {what}{how}: {' > '.join(steps)}.{others}"


def sex_from_roles(
    recorded: Array, links: pd.DataFrame, marriages: pd.DataFrame, findings: Findings
) -> Array:
    """Fill in missing sexes, and warn of female fathers and male mothers.

    Being a parent counts before being a husband or wife, since a same-sex couple has to be
    entered under those two headings as well.
    """
    senior, role = links["senior"].to_numpy(), links["role"].to_numpy()
    birth, places = (links["relation"] == "birth").to_numpy(), places_of(links)
    as_parent, otherwise = np.zeros((2, len(recorded)), np.int8)
    for code in (MALE, FEMALE):
        as_parent[senior[birth & (role == code)]] |= code
        otherwise[senior[~birth & (role == code)]] |= code
        for side in ("first", "second"):
            otherwise[marriages[side].to_numpy()[marriages[f"{side}_role"] == code]] |= code
    implied = np.where(as_parent, as_parent, otherwise)
    sex = np.where(recorded, recorded, np.where(implied == BOTH, UNKNOWN, implied)).astype(np.int8)

    at_odds = birth & (role != UNKNOWN) & (role != sex[senior])
    for person, group in grouped(senior, np.flatnonzero(at_odds)):
        kind, fault = (
            ("father_and_mother", "is given here as a father and as a mother"),
            ("male_mother", "is male but is given here as a mother"),
            ("female_father", "is female but is given here as a father"),
        )[sex[person]]
        message = f"{findings.label(person)} {fault}. Check the sex, and the ids of the parents."
        findings.add("warning", kind, message, [person], places[group])
    return sex


def self_marriages(marriages: pd.DataFrame, findings: Findings) -> Array:
    """Mark the marriages of someone with themselves."""
    first, places = marriages["first"].to_numpy(), places_of(marriages)
    alone = first == marriages["second"].to_numpy()
    for person, group in grouped(first, np.flatnonzero(alone)):
        message = (
            f"{findings.label(person)} is given as their own spouse. That marriage is left out; "
            "correct the spouse's id."
        )
        findings.add("warning", "self_marriage", message, [person], places[group])
    return alone


def warn_of_lineal_marriages(
    marriages: pd.DataFrame, birth: Links, size: int, findings: Findings
) -> None:
    """Warn of a marriage with an ancestor, as far up as two lives could overlap."""
    parents = np.full((2, size + 1), size, np.int32)  # The last position stands for nobody.
    parents[0, birth.junior] = birth.senior
    other = parents[0, birth.junior] != birth.senior
    parents[1, birth.junior[other]] = birth.senior[other]
    first, second = marriages["first"].to_numpy(), marriages["second"].to_numpy()
    places, seen = places_of(marriages), set()
    for elder, younger in ((first, second), (second, first)):
        ancestors = younger[np.newaxis]
        for term in _LINEAL:
            ancestors = np.concatenate([parents[0][ancestors], parents[1][ancestors]])
            for at in np.flatnonzero((ancestors == elder).any(axis=0)):
                if (pair := (elder[at], younger[at])) not in seen:
                    seen.add(pair)
                    message = (
                        f"{findings.label(pair[0])} is both the {term} and the spouse of "
                        f"{findings.label(pair[1])}. The marriage is kept; check the ids."
                    )
                    kind = "parent_child_marriage" if term == "parent" else "lineal_marriage"
                    findings.add("warning", kind, message, pair, places[[at]])
