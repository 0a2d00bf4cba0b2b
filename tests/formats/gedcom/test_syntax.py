"""The columns of lines against a tree that is built line by line."""

import random

import pytest

from kinship.formats.gedcom.syntax import Lines


def naive(rows):
    """For each line that is no continuation: its row, tag, parent's row and whole text."""
    found, path = [], []
    for row, (level, tag, value) in enumerate(rows, 1):
        while path and path[-1][0] >= level:
            path.pop()
        if tag in ("CONC", "CONT"):
            path[-1][1][3] += "\n" * (tag == "CONT") + value
        else:
            found.append([row, tag, path[-1][1][0] if path else None, value])
            path.append((level, found[-1]))
    return [(*line[:3], line[3].replace("@@", "@").strip()) for line in found]


@pytest.mark.parametrize("seed", range(20))
def test_random_trees(seed):
    rng, rows, level = random.Random(seed), [], -1
    for _ in range(80):
        level = rng.randint(0, level + rng.choice([1, 1, 3])) if rows else 0
        values = ["", "a b", " é ", "x@", "@y", "1 SEX M"]
        rows.append((level, rng.choice(["NOTE", "DATE", "_X"]), rng.choice(values)))
        rows += [
            (level + 1, tag, rng.choice(values)) for tag in ("CONC", "CONT") if rng.random() < 0.3
        ]
    lines = Lines("\r\n".join(f"{level} {tag} {value}" for level, tag, value in rows))
    at = [n for n, (_, tag, _) in enumerate(rows) if tag not in ("CONC", "CONT")]
    above = [None if parent < 0 else lines.row[parent] for parent in lines.parent[at]]
    expected = naive(rows)
    assert list(zip(lines.row[at], lines.tags(at), above, lines.text[at], strict=True)) == expected
    dates = {parent: text for _, tag, parent, text in expected[::-1] if tag == "DATE"}
    assert lines.get(at, "DATE").tolist() == [dates.get(row, "") for row, *_ in expected]
