"""A network written out as someone else might have typed it."""

from collections import defaultdict

from tests.formats.typed.small_tables import csv, upload

SHAPES = ("people", "people and marriages", "families", "family ids", "long", "parent and child")


def written(network, rng, shape):
    """Some files, and the id that each person has in them."""
    size = len(network)
    form = rng.choice(["{}", "{}", "P{:04}", "x{}q"])
    numbers = rng.choice(
        [
            list(range(1, size + 1)),
            rng.sample(range(1, 3 * size), size),
            rng.sample(range(1, size + 1), size),
        ]
    )
    ids = [form.format(number) for number in numbers]
    nobody, codes = rng.choice(["", "", "0", "NA"]), rng.choice(["?MF", "?MF", "?12", "?ab"])
    sex = network.people.sex.tolist()
    parents = defaultdict(lambda: [None, None])
    for senior, junior in zip(*network.arcs("birth"), strict=True):
        parents[junior][sex[senior] == 2] = senior
    couples = {
        tuple(sorted(pair, key=sex.__getitem__))
        for pair in zip(network.marriages.first, network.marriages.second, strict=True)
    }
    families = {couple: [] for couple in sorted(couples)}
    for child in sorted(parents):
        families.setdefault(tuple(parents[child]), []).append(child)
    union_form = rng.choice(["{}", "F{}"])
    union = {couple: union_form.format(number) for number, couple in enumerate(families, 1)}

    def cite(person):
        return nobody if person is None else ids[person]

    everyone = range(size)
    people = {"id": ids, "sex": [codes[code] for code in sex]}
    tables = [people]
    if shape.startswith("people"):
        for side, name in enumerate(("father", "mother")):
            people[name] = [cite(parents[person][side]) for person in everyone]
    if shape == "people":
        people["spouses"] = [
            ";".join(ids[b if a == person else a] for a, b in couples if person in (a, b))
            for person in everyone
        ]
    elif shape == "people and marriages":
        tables.append(
            {"husband": [ids[a] for a, _ in couples], "wife": [ids[b] for _, b in couples]}
        )
    elif shape in ("families", "family ids"):
        table = {"husband": [cite(a) for a, _ in families], "wife": [cite(b) for _, b in families]}
        if shape == "families":
            table["children"] = [";".join(map(cite, found)) for found in families.values()]
        else:
            table["family"] = list(union.values())
            people["parents"] = [union.get(tuple(parents[person]), nobody) for person in everyone]
        tables.append(table)
    else:
        rows = [
            (ids[parent], name, ids[child])
            for child in sorted(parents)
            for parent, name in zip(parents[child], ("father", "mother"), strict=True)
            if parent is not None
        ]
        if shape == "long":
            rows += [(ids[a], "spouse", ids[b]) for a, b in couples]
            tables.append(
                dict(zip(("from", "relation", "to"), zip(*rows, strict=True), strict=True))
            )
        else:
            tables.append({"parent": [row[0] for row in rows], "child": [row[2] for row in rows]})
    files = [upload(_typed(table, rng), f"t{number}.csv") for number, table in enumerate(tables)]
    return rng.sample(files, len(files)), ids


def _typed(table, rng):
    """Shuffled rows and columns, decoys, and some or all of the headers meaningless."""
    length = len(next(iter(table.values())))
    order = rng.sample(range(length), length) if rng.random() < 0.5 else range(length)
    columns = {header: [cells[row] for row in order] for header, cells in table.items()}
    decoys = {
        "counter": range(1, length + 1),
        "age": [rng.choice(["", *range(1, 90)]) for _ in order],
        "household": [1 + row // 6 for row in order],
        "visits": [rng.randrange(5) for _ in order],
        "alive": [rng.randrange(2) for _ in order],
    }
    for name in rng.sample(sorted(decoys), rng.randrange(4)):
        columns[name] = list(map(str, decoys[name]))
    meaningless = rng.choice([0, 0.5, 1])
    names = rng.sample(sorted(columns), len(columns))
    header = [
        f"Kol{'qwzxvkjy'[at]}" if rng.random() < meaningless else name
        for at, name in enumerate(names)
    ]
    return csv([header, *zip(*map(columns.get, names), strict=True)])
