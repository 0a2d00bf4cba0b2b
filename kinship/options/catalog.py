"""Every analysis: the name of its function and command, its options, and a line of help."""

from __future__ import annotations

from typing import NamedTuple

from .alliances import AllianceOptions
from .analyze import AnalyzeOptions
from .base import Options
from .census import CensusOptions
from .check import CheckOptions
from .cross import CrossOptions
from .descent import CriticalOptions, DescentOptions
from .draw import DrawOptions
from .people import PeopleOptions
from .person import PersonOptions
from .relate import RelateOptions
from .relatedness import RelatednessOptions
from .relinking import RelinkingOptions
from .sides import SidesOptions


class Analysis(NamedTuple):
    options: type[Options]
    help: str


ANALYSES = {
    "analyze": Analysis(
        AnalyzeOptions, "Find every couple's junctions, LCAs, kin type and kinship."
    ),
    "relate": Analysis(RelateOptions, "Show every way in which two people are related."),
    "person": Analysis(
        PersonOptions, "Show one person's family, kin, inbreeding and the couples they bind."
    ),
    "people": Analysis(
        PeopleOptions, "Give a row for each person: depth, lines, inbreeding and close kin."
    ),
    "relatedness": Analysis(
        RelatednessOptions, "Find how related any people are: every pair, or the means of groups."
    ),
    "draw": Analysis(DrawOptions, "Draw a family tree, a lineage, a core, or everyone."),
    "check": Analysis(
        CheckOptions, "List every problem, and show how far the data can be trusted."
    ),
    "descent": Analysis(
        DescentOptions, "Find a person's ancestors by two lines, and the bottlenecks."
    ),
    "census": Analysis(
        CensusOptions, "Count the rings of one, two and three marriages, by class and type."
    ),
    "sides": Analysis(
        SidesOptions, "Find whether marriages divide the patrilines or matrilines into two sides."
    ),
    "critical": Analysis(
        CriticalOptions, "Rank parent links and people by how much depends on them."
    ),
    "cross": Analysis(CrossOptions, "Compare several relations, or two versions of a genealogy."),
    "relinking": Analysis(
        RelinkingOptions, "Find the p-graph's relinking fragments, relinking index and cores."
    ),
    "alliances": Analysis(AllianceOptions, "Show which clans or lineages give wives to which."),
}
