"""The summary keys, tables and columns of real reports, and the files that are written."""

import csv
from collections.abc import Iterator
from io import StringIO
from pathlib import Path

import kinship
from kinship.simulate import simulate_society

STUDY = """
version = 1
title = "A study"
formats = ["csv"]
networks = [{ name = "darwins", files = ["converted"] }]
analyses = ["check"]
"""
OTHER_VERSION = "id,sex,father,mother\n1,M,,\n2,F,,\n3,M,1,2\n"


def table_facts(folder: Path) -> Iterator[str]:
    darwins = kinship.read("sample:darwins")
    for name, report in _reports(darwins):
        yield from _report_facts(f"report {name}", report)
    yield from _columns("table Network.to_frame", darwins.to_frame())
    for name, table in simulate_society().items():
        yield from _columns(f"table simulate_society {name}", table)

    kinship.convert(darwins, f"{folder / 'converted'}/")
    yield from _file_facts("file convert", folder / "converted")
    kinship.check(darwins).write(folder / "report")
    yield from _file_facts("file check", folder / "report")
    (folder / "study.toml").write_text(STUDY, encoding="utf-8")
    yield from _report_facts("report batch", kinship.batch(folder / "study.toml", folder / "study"))
    yield from _file_facts("file batch", folder / "study")


def _reports(darwins: kinship.Network) -> Iterator[tuple[str, kinship.Report]]:
    """Each analysis, plain and with the options that bring out its other tables."""
    for name in ("analyze", "check", "critical", "relinking", "alliances", "census"):
        yield name, getattr(kinship, name)(darwins)
    couples = kinship.analyze(darwins).couples.sort_values("kinship", kind="stable")
    in_laws, cousins = couples[["spouse_1", "spouse_2"]].iloc[[0, -1]].to_numpy().tolist()
    yield "analyze filtered", kinship.analyze(darwins, degree="4", max_degree=4)
    yield "relate kin", kinship.relate(darwins, *cousins)
    yield "relate in-laws", kinship.relate(darwins, *in_laws)
    yield "person", kinship.person(darwins, cousins[0])
    yield "descent", kinship.descent(darwins, cousins[0])
    yield "alliances --by", kinship.alliances(kinship.read("sample:society"), by="clan")
    yield "census --by", kinship.census(darwins, by="family")
    yield "census --term", kinship.census(darwins, term={"MBD": "cross cousin"})
    yield "census --simulations", kinship.census(darwins, simulations=2)
    yield "census --siblings all", kinship.census(darwins, siblings="all", simulations=2)
    for name in ("people", "relatedness", "sides", "draw"):
        yield name, getattr(kinship, name)(darwins)
    yield "relatedness --by", kinship.relatedness(darwins, by="family")
    relations = ("birth", "agnatic")
    yield "cross", kinship.cross(darwins, *relations)
    yield "cross --of", kinship.cross(darwins, *relations, of=cousins[0])
    yield "cross --between", kinship.cross(darwins, *relations, between=cousins)
    other = kinship.read(StringIO(OTHER_VERSION))
    yield "cross --with", kinship.cross(darwins, versions={"other": other})


def _report_facts(subject: str, report: kinship.Report) -> Iterator[str]:
    yield from (f"{subject}: summary has {key}" for key in report.summary)
    for name in report.tables:
        yield from _columns(f"{subject}, table {name}", getattr(report, name))


def _columns(subject: str, columns) -> list[str]:
    return [f"{subject}: has column {column}" for column in columns]


def _file_facts(subject: str, folder: Path) -> Iterator[str]:
    for path in folder.iterdir():
        if path.is_file() and not path.name.startswith("."):
            yield f"{subject} {path.name}: is written"
        if path.suffix == ".csv":
            with path.open(encoding="utf-8-sig", newline="") as file:
                yield from _columns(f"{subject} {path.name}", next(csv.reader(file)))
