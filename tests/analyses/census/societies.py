"""Societies in which nobody prefers a kind of kin, unless a preference is planted."""

import random
from dataclasses import dataclass, field

import pandas as pd

import kinship
from tests.families import family


@dataclass(eq=False)
class _Villager:
    sex: str
    village: int
    born: int
    dies: int
    father: "_Villager | None" = None
    mother: "_Villager | None" = None
    spouses: list = field(default_factory=list)


def village_society(seed, *, preference=0.0, villages=4, size=70, years=150, uxorilocal=False):
    """Villages of about `size` living people, followed year by year and then partly forgotten.

    Women marry from 16, mostly in their natal village, a man about eight years older and never a
    sibling. Some men take several wives, widows remarry, and now and then a couple moves in. With
    probability `preference` a woman takes a father's sister's son if there is one of a fit age,
    which is MBD marriage. The older a link, the likelier it is lost: first those to mothers and
    those of daughters.
    """
    rng, people, marriages = random.Random(seed), [], []

    def born(sex, village, year, father=None, mother=None):
        people.append(_Villager(sex, village, year, year + rng.randint(35, 80), father, mother))
        return people[-1]

    def marry(man, woman, year):
        man.spouses.append(woman), woman.spouses.append(man)
        marriages.append((man, woman, year))

    for i in range(villages * size):
        born("MF"[i // villages % 2], i % villages, -rng.randint(0, 34))
    for year in range(years):
        living = [p for p in people if p.dies > year]
        crowd = [sum(p.village == v for p in living) for v in range(villages)]
        men = [p for p in living if p.sex == "M" and year - p.born >= 20]
        women = [p for p in living if p.sex == "F" and 16 <= year - p.born <= 42]
        rng.shuffle(women)
        for woman in women:
            if woman.spouses and (husband := woman.spouses[-1]).dies > year:
                home = (woman if uxorilocal else husband).village
                if rng.random() < 0.1 * (size / max(crowd[home], 1)) ** 4:
                    born(rng.choice("MF"), home, year, husband, woman)
            elif rng.random() < 0.3 and (man := _suitor(rng, woman, men, year, preference)):
                marry(man, woman, year)
        if rng.random() < 0.1:
            village = rng.randrange(villages)
            marry(born("M", village, year - 28), born("F", village, year - 20), year)
    return _remembered(rng, people, marriages, years)


def _suitor(rng, woman, men, year, preference):
    men = [m for m in men if abs(woman.born - m.born - 8) < 16 and not _siblings(m, woman)]
    if rng.random() < preference and (
        cousins := [m for m in men if _siblings(m.mother, woman.father)]
    ):
        men = cousins
    weights = [
        (1 if man.village == woman.village else 0.04)
        * 0.15 ** sum(wife.dies > year for wife in man.spouses)
        * 0.5 ** ((woman.born - man.born - 8) / 5) ** 2
        for man in men
    ]
    return rng.choices(men, weights)[0] if men else None


def _siblings(a, b):
    return a and b and a.father and (a.father is b.father or a.mother is b.mother)


def _remembered(rng, people, marriages, years):
    ids, rows = {None: ""} | {p: f"p{i}" for i, p in enumerate(people)}, []
    for p in people:
        age = 1 - p.born / years
        father, mother = p.father, p.mother if rng.random() > 0.7 * age**2 else None
        if p.sex == "F" and rng.random() < 0.5 * age**2:
            father = mother = None
        rows.append((ids[p], p.sex, ids[father], ids[mother], f"V{p.village}", 1800 + p.born))
    couples = [(ids[man], ids[woman], 1800 + year) for man, woman, year in marriages]
    return kinship.read(
        pd.DataFrame(rows, columns=["id", "sex", "father", "mother", "village", "born"]),
        pd.DataFrame(couples, columns=["husband", "wife", "year"]),
    )


def random_society(seed, size=30, generations=5):
    """Everyone marries anyone of their generation but a sibling."""
    rng, rows, homes = random.Random(seed), [], [("", "")]
    for generation in range(generations):
        men, women = ([f"{sex}{generation}_{i}" for i in range(size // 2)] for sex in "MF")
        home = {person: rng.choice(homes) for person in men + women}
        rng.shuffle(women)
        while generation and any(home[m] == home[w] for m, w in zip(men, women, strict=True)):
            rng.shuffle(women)
        homes = list(zip(men, women, strict=True))
        wife = dict(homes)
        rows += [f"{p},{p[0]},{','.join(home[p])},{wife.get(p, '')}" for p in home]
    return family(" ".join(rows))


def overlapping_society(seed, years=200, lateness=0):
    """Every five years the single people of an age marry at random, but never a sibling.

    Men marry `lateness` years later than women.
    """
    rng, marriages = random.Random(seed), []
    people = [(str(i), "MF"[i % 2], "", "", -rng.randint(0, 25)) for i in range(60)]
    single = list(people)
    for year in range(0, years, 5):
        men, women = (
            [p for p in single if p[1] == sex and 20 <= year - p[4] - late < 40]
            for sex, late in (("M", lateness), ("F", 0))
        )
        rng.shuffle(men), rng.shuffle(women)
        for man, woman in zip(men, women, strict=False):
            if man[2] and man[2] == woman[2]:
                continue
            single.remove(man), single.remove(woman)
            marriages.append((man[0], woman[0], 1700 + year))
            for _ in range(rng.choice([1, 2, 2, 3, 3, 4])):
                born = year + rng.randint(1, 15)
                people.append((str(len(people)), rng.choice("MF"), man[0], woman[0], born))
                single.append(people[-1])
    return kinship.read(
        pd.DataFrame([p[:4] for p in people], columns=["id", "sex", "father", "mother"]),
        pd.DataFrame(marriages, columns=["husband", "wife", "year"]),
    )
