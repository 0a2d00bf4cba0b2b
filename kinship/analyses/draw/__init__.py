"""Draw the genealogy, or a part of it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from ...base.arrays import Array
from ...base.mends import Mend, as_option
from ...base.problems import Problem, UsageError
from ...base.progress import step
from ...drawing import svg
from ...drawing.blocks import blocks_figure, marriages_between
from ...drawing.diagram import Look, Marks
from ...drawing.tree import tree_figure
from ...genealogy.conditions import people_meeting, worded
from ...genealogy.couples import couples_of
from ...genealogy.groups import NO_GROUP, Groups, groups_of
from ...genealogy.lookup import find_person
from ...genealogy.network import Network
from ...options.draw import DrawOptions
from ...reports.figures import Gallery
from ...reports.report import Report, analysis
from .colouring import Colouring, colouring
from .parts import Part, part_of

_WHERE_TO_SEE = "The drawing is in the report written as .html, .svg or .png."


@analysis
def draw(network: Network, of: str | None = None, **options: Any) -> Report:
    """Draw the family tree of one person, a `lineage`, a `core`, or else everyone.

    Further options: `up`, `down`, `line`, `where`, `colour_by`, `couple`, `relation`, `blocks`,
    `limit`, `mono` and `label`. Write the report as `.svg`, `.png` or `.html` to see it.
    Tables: `people`, `lineages` and `problems`.

    >>> import kinship
    >>> kinship.draw(kinship.read("sample:darwins"), "Charles Darwin", up=1, down=0).title
    'The family of Charles Darwin (19)'
    """
    chosen = DrawOptions.given({**options, "of": of})
    if any(map(network.is_rank, network.parts(chosen.relation))):
        raise UsageError(f"A rank makes no tree. Give its column as {as_option('colour_by')}.")
    network.arcs(chosen.relation)  # Refuses an unknown one now, not when drawing.
    lineages = groups_of(network, chosen.line)
    part = part_of(network, chosen, lineages)
    title = part.title + (f", where {worded(chosen.where)}" if chosen.where else "")
    meeting = people_meeting(network, chosen.where)
    roles = {role: own[meeting[own]] for role, own in part.roles.items()}
    lines, about_lines = _couple_marks(network, chosen)
    roles["on the couple's lines"] = np.array(list(lines.people), int)
    people, first = np.unique(np.concatenate(list(roles.values())), return_index=True)
    role = np.repeat(list(roles), [len(own) for own in roles.values()])[first]
    if not len(people):
        raise UsageError(f"There is nobody to draw: nobody here has {worded(chosen.where)}.")
    order = np.argsort(network.rank[people])
    people, role = people[order], role[order]
    colours = colouring(network, people, chosen.colour_by) if chosen.colour_by else None
    too_many = len(people) > chosen.limit and not chosen.blocks
    as_blocks = chosen.blocks or too_many
    lineage_table = _lineage_table(network, lineages, people)

    def figures() -> Iterator[Gallery]:
        step("Drawing")
        if as_blocks:
            figure = blocks_figure(network, people, lineages, chosen.line, title)
        else:
            marks = _marks(part, people, role, colours, lines)
            figure = tree_figure(network, people.tolist(), marks, title, chosen.relation)
        yield Gallery("Lineages as blocks" if as_blocks else "The drawing", (figure,))

    table = pd.DataFrame({"id": network.people.ids[people], "name": network.people.names[people]})
    table = table.assign(role=role, **lineages.named("lineage", lineages.of[people]))
    offers = [_too_many(len(people), chosen, lineage_table)] if too_many else []
    lead = [*map(str, offers)] or [f"People in the drawing: {len(people):,} of {len(network):,}."]
    notes = [couples_of(network).note, *lineages.notes, _WHERE_TO_SEE]
    if as_blocks and (chosen.colour_by or chosen.couple):
        about_lines = "Blocks show neither colours nor a couple's lines."
    return Report.of(
        network,
        chosen,
        title,
        summary={
            "people": len(people),
            "lineages": len(lineage_table),
            "drawn_as": "blocks" if as_blocks else "people",
        },
        tables={
            "people": table.assign(coloured_as=colours.values) if colours else table,
            "lineages": lineage_table,
        },
        notes=notes,
        problems=offers,
        draw=figures,
        lead=filter(None, [*lead, part.note, about_lines]),
    )


def _couple_marks(network: Network, options: DrawOptions) -> tuple[Marks, str]:
    if options.couple is None:
        return Marks(), ""
    from ...drawing.pair import line_marks  # These two load compiled code, which takes a second.
    from ..common.person_columns import find_lines

    a, b = (find_person(network, text) for text in options.couple)
    if a == b:
        raise UsageError(f"Both are {network.label(a)}. Give two different people.")
    lines, _ = find_lines(network, np.array([a]), np.array([b]), options.relation)
    both = f"{network.label(a)} and {network.label(b)}"
    if not len(lines):
        looks = {a: Look(svg.BLUE), b: Look(svg.VERMILION)}
        key = [(look, name) for look, name in zip(looks.values(), ("first", "second"), strict=True)]
        return Marks(looks, key=key), f"{both} have no common ancestor, so no line is picked out."
    marks = line_marks(network, lines, len(lines))
    married = [(a, b)] if b in couples_of(network).partners_of(a) else []
    note = (
        f"Picked out are the lines to {both} from {len(marks.tags):,} of {len(lines):,} junctions."
    )
    return replace(marks, marriages=married), note


def _marks(
    part: Part, people: Array, role: Array, colours: Colouring | None, lines: Marks
) -> Marks:
    """A column's colours take the fills; the couple's lines then keep the outlines and tags."""
    looks, key, tags = dict(lines.people), list(lines.key), dict(lines.tags)
    marked = people[role == next(iter(part.roles))].tolist() if part.marked else []
    if colours:
        for person, fill in zip(people.tolist(), colours.fills, strict=True):
            looks[person] = looks.get(person, Look())._replace(fill=fill)
        faded = [(svg.PALE, "other link")] * bool(lines.links)
        tags = {person: tag or "junction" for person, tag in tags.items()}
        key = [*(entry for entry in key if not _is_a_fill(entry[0])), *faded, *colours.key]
    elif marked:
        looks = dict.fromkeys(marked, Look(fill=svg.GREY if lines.people else svg.BLUE)) | looks
        key.insert(0, (Look(fill=svg.GREY if lines.people else svg.BLUE), part.marked))
    if part.marked == "ego":
        tags |= dict.fromkeys(marked, "Ego")
    return replace(lines, people=looks, key=key, tags=tags)


def _is_a_fill(mark: Look | str) -> bool:
    return isinstance(mark, Look) and mark.fill != "white"


def _lineage_table(network: Network, lineages: Groups, people: Array) -> pd.DataFrame:
    """Those that have people in the drawing, the largest first."""
    own = lineages.of[people]
    sizes = np.bincount(own[own != NO_GROUP], minlength=len(lineages))
    first, second = marriages_between(network, people, lineages)
    within = np.bincount(first[first == second], minlength=len(lineages))
    outside = np.bincount(np.append(first, second), minlength=len(lineages)) - 2 * within
    order = np.argsort(-sizes, kind="stable")[: np.count_nonzero(sizes)]
    return pd.DataFrame(lineages.named("lineage", order)).assign(
        people=sizes[order], marriages_within=within[order], marriages_with_others=outside[order]
    )


def _too_many(count: int, options: DrawOptions, lineages: pd.DataFrame) -> Problem:
    mends = [Mend(f"Draw all {count:,}", {"limit": count})]
    if options.of is None and options.lineage is None and options.core is None:
        fitting = lineages["lineage"][lineages["people"] <= options.limit / 2].tolist()
        mends += [Mend("Draw a large lineage", {"lineage": name}) for name in fitting[:1]]
    message = (
        f"{count:,} people are more than the limit of {options.limit:,}, so their lineages are "
        f"drawn as blocks. To see people, choose a part by {as_option('of')}, "
        f"{as_option('lineage')}, {as_option('core')} or {as_option('where')}."
    )
    return Problem("note", "too_many_to_draw", message, mends=tuple(mends))
