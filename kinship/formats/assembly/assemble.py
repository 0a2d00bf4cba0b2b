"""Join the records of one or more files into a checked `Network`."""

from __future__ import annotations

import re
from collections.abc import Sequence

import numpy as np
import pandas as pd

from ...base.arrays import Array
from ...base.limits import check_people
from ...base.numbering import numbered
from ...base.problems import DataError, Problem
from ...genealogy.columns import UNKNOWN, UNMARRIED, Links, Marriages, Origin, People
from ...genealogy.dates import years
from ...genealogy.network import Network
from ...options.reading import ReadOptions
from ...sheets.grid import arrow, in_pieces, text_array
from . import link_checks
from .findings import Findings, grouped, nobody_mend, places_of
from .records import Records
from .repeats import distinct_marriages, merge_people
from .unions import report_statuses, with_status

_COLUMNS = {
    "people": {"id": "str", "name": "str", "sex": "int8", "placeholder": "bool"},
    "links": {"relation": "category", "senior": "str", "junior": "str", "role": "int8"},
    "marriages": {
        "first": "str",
        "second": "str",
        "first_role": "int8",
        "second_role": "int8",
        "status": "int8",
        "word": "str",
    },
}


def assemble(records: Sequence[Records], options: ReadOptions) -> Network:
    """Match ids across the records and check the result, in time linear in their rows.

    Raises `DataError` with every problem if any is an error, unless `options.skip_errors`. The
    errors that records bring along must be about rows which their reader has left out; a fault of
    a whole file is for the reader to raise.
    """
    sources = tuple(part.source for part in records)
    problems = [problem for part in records for problem in part.problems]
    rows, links, marriages = (_stack(records, table) for table in _COLUMNS)
    birth_column, death_column, date_column = (
        next(filter(None, (getattr(part, name) for part in records)), "")
        for name in ("birth_column", "death_column", "marriage_date_column")
    )
    rows, cited = _number_people(rows, links, marriages)
    if rows.empty:
        files = ", ".join(dict.fromkeys(source.file for source in sources))
        nobody = Problem("error", "nobody", "There is nobody in this genealogy.", file=files)
        raise DataError([*problems, nobody])
    size = int(rows["person"].max()) + 1
    check_people(size, sources[0].file)

    attributes = _stack_attributes(
        [
            (p.people, p.attributes, {p.birth_column: birth_column, p.death_column: death_column})
            for p in records
        ],
        len(rows),
    )
    named = rows if len(rows) == size else rows.drop_duplicates("person")
    findings = Findings(sources, named, options.skip_errors, problems)
    people, attributes, disputed = merge_people(rows, attributes, links, findings)
    findings = Findings(sources, people, options.skip_errors, problems)
    _warn_of_placeholders(cited, findings)

    links = link_checks.distinct_links(links[~disputed], size)
    wrong = link_checks.wrong_parents(links, size, findings)
    links = links[~(wrong | link_checks.cyclic_links(links, size, findings))]
    links["role"] = links["role"].replace(link_checks.BOTH, UNKNOWN)
    relations = _relations(links)

    details = _stack_attributes(
        [
            (part.marriages, part.marriage_attributes, {part.marriage_date_column: date_column})
            for part in records
        ],
        len(marriages),
    )
    alone = link_checks.self_marriages(marriages, findings)
    sex = link_checks.sex_from_roles(people["sex"].to_numpy(), links, marriages[~alone], findings)
    kept = distinct_marriages(marriages, details, size) & ~alone
    marriages, details = marriages[kept], details[kept].reset_index(drop=True)
    report_statuses(marriages, size, findings)
    wed = marriages["status"].to_numpy() != UNMARRIED
    link_checks.warn_of_lineal_marriages(marriages[wed], relations["birth"], size, findings)

    if not options.skip_errors and any(problem.severity == "error" for problem in problems):
        raise DataError(problems)
    return Network(
        People(
            # In one piece, or Arrow would join the pieces again whenever some are picked out.
            pd.Index(text_array(arrow(people["id"]))),
            pd.Index(text_array(arrow(people["name"]))),
            sex,
            people["placeholder"].to_numpy(),
            attributes,
            _years(attributes, birth_column),
            _years(attributes, death_column),
            _origin(people),
            birth_column,
            death_column,
        ),
        relations,
        _unions(marriages[wed], details[wed], date_column),
        sources,
        tuple(problems),
        unmarried=_unions(marriages[~wed], details[~wed], date_column),
    )


def _stack(records: Sequence[Records], table: str) -> pd.DataFrame:
    """One table of all the records, with each row's source."""
    types = _COLUMNS[table] | {"row": "int32", "source": "int32"}
    parts = [
        (with_status(frame) if table == "marriages" else frame).assign(source=source)[list(types)]
        for source, part in enumerate(records)
        if (frame := getattr(part, table)) is not None and len(frame)
    ]
    stacked = pd.concat(parts, ignore_index=True) if parts else pd.DataFrame(columns=list(types))
    wrong = {name: kind for name, kind in types.items() if stacked[name].dtype != kind}
    for name, kind in wrong.items():  # Converting the whole frame would copy every column.
        stacked[name] = stacked[name].astype(kind)  # type: ignore[call-overload]
    return stacked


def _stack_attributes(
    parts: list[tuple[pd.DataFrame | None, pd.DataFrame | None, dict[str, str]]], length: int
) -> pd.DataFrame:
    """Stack the attributes of each table, giving their date columns one name."""
    frames = []
    for table, attributes, dates in parts:
        if table is not None:
            frame = pd.DataFrame(index=range(len(table))) if attributes is None else attributes
            names = {old: new for old, new in dates.items() if old and new not in frame}
            frames.append(frame.rename(columns=names))
    stacked = pd.concat(frames, ignore_index=True) if frames else pd.DataFrame()
    return stacked.reindex(pd.RangeIndex(length)).astype("str").fillna("")


def _number_people(
    rows: pd.DataFrame, links: pd.DataFrame, marriages: pd.DataFrame
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Replace the ids in `links` and `marriages` by positions.

    Returns `rows` with a `person` column and a placeholder for each id that had no row, and the
    citations of those ids.
    """
    citing = [(links, "senior"), (links, "junior"), (marriages, "first"), (marriages, "second")]
    texts = [rows["id"], *(table[column] for table, column in citing)]
    cells = pd.concat(texts, ignore_index=True)
    codes, firsts = numbered(in_pieces(cells))
    own, *others = np.split(codes, np.cumsum([len(t) for t in texts[:-1]]))
    listed = own.max(initial=-1) + 1
    citations = []
    for (table, column), person in zip(citing, others, strict=True):
        table[column] = person
        at = np.flatnonzero(person >= listed)
        citations.append(np.column_stack([person[at], places_of(table)[at]]))
    cited = pd.DataFrame(np.concatenate(citations), columns=["person", "source", "row"])
    rows = rows.assign(person=own)
    if len(cited):
        added = cited.sort_values(["person", "source", "row"]).drop_duplicates("person")
        added = added.assign(
            id=cells.array[firsts[listed:]], name="", sex=np.int8(UNKNOWN), placeholder=True
        )
        rows = pd.concat([rows, added], ignore_index=True)
    return rows, cited


def _warn_of_placeholders(cited: pd.DataFrame, findings: Findings) -> None:
    if cited.empty:
        return
    places, person = places_of(cited), cited["person"].to_numpy()
    unpadded = {text.lstrip("0"): text for text in findings.ids[: person.min()]}
    for who, group in grouped(person, np.arange(len(cited))):
        identifier = findings.ids[who]
        like = unpadded.get(identifier.lstrip("0"))
        message = (
            f"{identifier} is cited but has no record, and is kept as a person of whom nothing "
            "more is known. Add a record, or correct the id."
        )
        mends = []
        if like:
            message += f" Was {like} meant? Ids are text, so leading zeros count."
        elif re.fullmatch(r"[0-9]+\.[0-9]+|[0-9]{4}-[0-9]{2}-[0-9]{2}", identifier):
            message += " A spreadsheet may have turned what was typed into a number or a date."
        elif len(group) > 1:
            message += f" All {len(group):,} cells are read as one person."
            mends.append(nobody_mend(identifier))
        findings.add("warning", "dangling_id", message, [who], places[group], mends)


def _relations(links: pd.DataFrame) -> dict[str, Links]:
    senior, junior, role = (links[column].to_numpy() for column in ("senior", "junior", "role"))
    codes, names = links["relation"].cat.codes.to_numpy(), links["relation"].cat.categories
    groups = {names[code]: at for code, at in grouped(codes, np.arange(len(links)))}
    origin = _origin(links)
    return {
        name: Links(senior[at], junior[at], role[at], origin.take(at))
        for name, at in ({"birth": np.arange(0)} | groups).items()
    }


def _unions(table: pd.DataFrame, details: pd.DataFrame, date_column: str) -> Marriages:
    return Marriages(
        table["first"].to_numpy(),
        table["second"].to_numpy(),
        details.reset_index(drop=True),
        _years(details, date_column),
        _origin(table),
        table["status"].to_numpy(),
        pd.Index(table["word"].array),
        date_column,
    )


def _origin(table: pd.DataFrame) -> Origin:
    return Origin(table["source"].to_numpy(np.int32), table["row"].to_numpy(np.int32))


def _years(attributes: pd.DataFrame, column: str) -> Array:
    dated = column in attributes and len(attributes) > 0
    return years(attributes[column]) if dated else np.full(len(attributes), np.nan)
