"""What a study writes about all its networks: the comparison, the index and the manifest."""

from __future__ import annotations

import io
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Any
from urllib.parse import quote

import pandas as pd

from ..base.problems import Problem, problem_table
from ..base.whole_files import Fill
from ..drawing.bars import bar_chart
from ..options.voices import command_line
from ..reports.figures import Figure, Gallery
from ..reports.page import Links, render
from ..reports.report import Report, Tables
from ..reports.writing import write_workbook
from ..sheets.csv_writer import write_csv
from ..version import __version__
from .job import ROW_COLUMNS
from .networks import Member
from .store import publish_top, record_of
from .study import VERSION, Study

_CHARTS = {
    "related_share": ("Couples who are blood kin", "{:.0%}", "Share of couples"),
    "mean_kinship": ("Mean kinship of couples", "{:.4f}", "Kinship"),
    "completeness": ("Ancestors known over four generations", "{:.0%}", "Share of ancestors"),
}
_LINK_NAMES = {"report.html": "page", "report.xlsx": "workbook"}


@dataclass
class Result:
    """One network's part in a run."""

    member: Member
    records: dict[str, dict[str, Any]] = field(default_factory=dict)
    """For each report that is up to date, by its label."""
    failures: list[tuple[str, Problem]] = field(default_factory=list)
    reused: int = 0

    @property
    def row(self) -> dict[str, Any]:
        return next(filter(None, (record["row"] for record in self.records.values())), {})

    def add(self, label: str, report: Path) -> None:
        if record := record_of(report):
            self.records[label] = record


def compare(study: Study, results: Sequence[Result], output: Path) -> Report:
    rows = [{"network": result.member.name, **result.row} for result in results if result.row]
    command = command_line(["kinship", "analyze", *study.compared.arguments()])
    table = pd.DataFrame(rows, columns=["network", *ROW_COLUMNS])
    failures = [(r.member.name, label, problem) for r in results for label, problem in r.failures]
    problems = problem_table(problem for _, _, problem in failures)
    problems.insert(0, "analysis", pd.Series([label for _, label, _ in failures], dtype="str"))
    problems.insert(0, "network", pd.Series([name for name, _, _ in failures], dtype="str"))
    report = Report(
        study.title,
        {
            "networks": len(results),
            "failed": sum(bool(result.failures) for result in results),
            "reports": sum(len(result.records) for result in results),
        },
        Tables({"comparison": table, "problems": problems}),
        (
            f"The comparison has the figures of `{command}`.",
            "Completeness is the share of ancestors known, averaged over four generations. Where "
            "it differs, so does the chance of finding a kin tie.",
            f"Made by kinship-junctions {__version__} from {study.path.name}.",
        ),
        network=None,
        draw=partial(_charts, table),
    )
    manifest = {
        "format": VERSION,
        "version": __version__,
        "study": study.path.name,
        "networks": [_manifest(study, result) for result in results],
    }
    fills: dict[str, Fill] = {
        "comparison.csv": partial(write_csv, table=table, style=study.csv),
        "problems.csv": partial(write_csv, table=problems, style=study.csv),
        "comparison.xlsx": partial(write_workbook, report),
    }
    files = {"index.html": render(report, _links(study, results)).encode()}
    for name, fill in fills.items():
        fill(stream := io.BytesIO())
        files[name] = stream.getvalue()
    publish_top(output, files, manifest)
    reused = sum(result.reused for result in results)
    return replace(report, summary={**report.summary, "unchanged": reused})


def _charts(table: pd.DataFrame) -> Iterator[Gallery]:
    figures = []
    for column, (title, form, unit) in _CHARTS.items():
        ranked = table.sort_values(column, ascending=False, kind="stable")
        bars = list(zip(ranked["network"].tolist(), ranked[column].tolist(), strict=True))
        figures.append(Figure(title, bar_chart(title, bars, form, unit)))
    if len(table):
        yield Gallery("The networks side by side", tuple(figures))


def _links(study: Study, results: Sequence[Result]) -> Links:
    links = {"All networks": [("workbook", "comparison.xlsx"), ("CSV", "comparison.csv")]}
    for result in results:
        for label in (task.label for task in study.tasks if task.label in result.records):
            files = sorted(result.records[label]["files"], key=lambda name: name not in _LINK_NAMES)
            links[f"{result.member.name}: {label}"] = [
                (_LINK_NAMES.get(name, name), quote(f"{result.member.folder}/{label}/{name}"))
                for name in files
            ]
    return links


def _manifest(study: Study, result: Result) -> dict[str, Any]:
    made = [task.label for task in study.tasks if task.label in result.records]
    return {
        "network": result.member.name,
        "folder": result.member.folder,
        "reports": {label: result.records[label]["made_from"] for label in made},
        "failures": [str(problem) for _, problem in result.failures],
    }
