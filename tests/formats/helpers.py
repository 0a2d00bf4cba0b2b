"""Small ways to make networks and to compare them."""

import random

import kinship
from kinship.formats.assembly.assemble import assemble
from kinship.formats.assembly.collector import BIRTH, WEDDING, Collector
from kinship.formats.gedcom import reader as gedcom
from kinship.formats.gramps import reader as gramps
from kinship.formats.pajek import reader as pajek
from kinship.formats.puck import iur_reader as iur
from kinship.formats.puck import tip_reader as tip
from kinship.genealogy.columns import FEMALE, MALE, UNKNOWN
from kinship.genealogy.unions import all_unions
from kinship.options.reading import ReadOptions

READERS = {"ged": gedcom, "paj": pajek, "tip": tip}
ALL_READERS = READERS | {"iur": iur, "gramps": gramps}
AWKWARD = [
    "O'Brien",
    'say "so"',
    "a/b /c/",
    "x@y @@ @I1@",
    "=1+1",
    "<b>&amp; &#39;</b>",
    "Conceição",
    "李 小龙 🙂",
    "(7)",
    "back\\slash",
    "*star %pc",
    "semi; colon, comma",
    "long " * 80 + "é" * 300,
]


def parse(format, data, **options):
    data = data.encode() if isinstance(data, str) else data
    chosen = ReadOptions(**options)
    return assemble([ALL_READERS[format].read_records(data, f"test.{format}", chosen)], chosen)


def ged(body, char="UTF-8"):
    """A GEDCOM text whose lines are given with | between them."""
    return f"0 HEAD|1 CHAR {char}|{body}|0 TRLR|".replace("|", "\n")


def arcs(network, relation="birth"):
    ids = network.people.ids
    return {(ids[a], ids[b]) for a, b in zip(*network.arcs(relation), strict=True)}


def weddings(network):
    ids, marriages = network.people.ids, network.marriages
    pairs = zip(ids[marriages.first], ids[marriages.second], strict=True)
    return sorted(tuple(sorted(pair)) for pair in pairs)


def statuses(network):
    """Each union's two ids, status and word."""
    ids, unions = network.people.ids, all_unions(network)
    said = zip(
        ids[unions.first], ids[unions.second], unions.status.tolist(), unions.word, strict=True
    )
    return sorted((*sorted((a, b)), status, word) for a, b, status, word in said)


def told(network, kind):
    return [problem for problem in network.problems if problem.kind == kind]


def persons(network):
    people = network.people
    return dict(zip(people.ids, zip(people.names, people.sex.tolist(), strict=True), strict=True))


def cells(network):
    stacked = network.people.attributes.set_axis(network.people.ids).stack()
    return stacked[stacked != ""].to_dict()


def kinds(network):
    return sorted(problem.kind for problem in network.problems)


def error_of(format, data, **options):
    try:
        parse(format, data, **options)
    except kinship.DataError as error:
        return error
    raise AssertionError("The file was accepted.")


def random_network(seed, size=40):
    """Unknown sexes, lone parents, remarriage, further relations, and awkward text everywhere."""
    rng, out = random.Random(seed), Collector("secret-village.xlsx")
    forms = [["{}"], ["I{}", "F{}", "U{}"], ["0{}", "a b{}", "é({})", "@{}'", "=x{}"]][seed % 3]
    ids = [rng.choice(forms).format(n + 1) for n in range(size)]
    sexes = [rng.choice([MALE, FEMALE, MALE, FEMALE, UNKNOWN]) for _ in ids]
    for n, id in enumerate(ids):
        out.person(id, rng.choice([*AWKWARD, ""]), sexes[n], n + 2)
        out.attributes.add(n, "clan", rng.choice([*AWKWARD, ""]))
        out.attributes.add(n, "note", rng.choice(["", "two\nlines", "a\ttab"]))
        out.attributes.add(n, BIRTH, rng.choice(["", "c. 1890", "1901-02-03", "-44", "long ago"]))
        for relation, chance in (("birth", 0.8), ("adoptive", 0.1), ("foster", 0.05)):
            for sex in (MALE, FEMALE):
                elders = [
                    m for m in range(n) if sexes[m] == sex or (m % 2 + 1, 0) == (sex, sexes[m])
                ]
                if elders and rng.random() < chance:
                    parent = rng.choice(elders)
                    out.link(relation, ids[parent], id, sexes[parent], n + 2)
        if rng.random() < 0.1:
            out.link("namesake of Tamo", rng.choice(ids[:n] or ids[1:]), id, UNKNOWN, n + 2)
    couples = [rng.sample(ids, 2) for _ in range(size // 2)]
    for row, couple in enumerate([*couples, couples[0]]):
        out.marriage_attributes.add(out.marriage(*couple, row + 2), WEDDING, str(1900 + row))
        out.marriage_attributes.add(row, "bridewealth", rng.choice([*AWKWARD, ""]))
    return assemble([out.records({})], ReadOptions())
