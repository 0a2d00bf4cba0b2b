"""One line on each term, for workbooks, pages and the app. Keys are column or summary names."""

from __future__ import annotations

from .report import Report

TERMS = {
    "couples": (
        "Pairs of people, each counted once however often they married. With a table of pairs, "
        "its rows."
    ),
    "related_couples": "Couples who have at least one ancestor in common.",
    "spouse_1": (
        "The man, where just one of a couple is a man; otherwise the first by id. In a table of "
        "your own pairs, the first of each."
    ),
    "junctions": (
        "People with a line of descent to each of the two, the two lines sharing nobody else. "
        "A total counts pairs of a couple and such an ancestor."
    ),
    "lcas": (
        "Lowest common ancestors: common ancestors none of whose children is one. Every LCA is "
        "a junction. A total counts pairs of a couple and such an ancestor."
    ),
    "degree": "Parent links in both lines together: siblings 2, first cousins 4.",
    "kin_type": (
        "The way from the first person to the second: F father, M mother, B brother, Z sister, "
        "S son, D daughter, H husband, W wife; P, G, C, E a parent, sibling, child, spouse of "
        "unknown sex. B and Z are full siblings. MBD is mother's brother's daughter. A link that "
        "is not by birth has its relation in brackets: FD[godparent] is father's goddaughter."
    ),
    "tied_types": "Further kin types as close as a couple's kin type, from the same junctions.",
    "kinship": (
        "The coefficient φ by birth, equal to the inbreeding of a child of the two: 1/4 for "
        "siblings, 1/16 for first cousins. Unknown parents count as unrelated."
    ),
    "line_1": (
        "With line_2, the shortest two lines from the junction that share nobody else, as ids "
        "from the junction down; links_1 and links_2 are their lengths."
    ),
    "rings": (
        "Cycles of parent links and marriages that repeat nobody. For one couple and junction, the "
        "different pairs of lines that descend from it and share nobody else."
    ),
    "class": "AxCy: rings with x marriages, and y chains of blood kin between them.",
    "type": (
        "The way round a ring from a man to his wife: F father, M mother, B brother, Z sister, "
        "S son, D daughter, H husband, W wife. ZHZ is sister exchange."
    ),
    "generation_gap": "By how many generations the second spouse is above the first.",
    "dravidian": (
        "Cross if an odd number of the linking relatives are women; over an odd generation gap, "
        "the senior spouse counts as one of them."
    ),
    "iroquois": (
        "Cross if the spouses' linking parents differ in sex; over a generation gap, if the senior "
        "spouse and the other's ancestor of that generation do."
    ),
    "closure_rate": "Of all recorded pairs of a man and a woman of a type, the share who married.",
    "path": "The people of a ring: a < b is a child of b, a > b a parent of b, = a marriage.",
    "p_adjusted": (
        "How often reshuffled spouses depart this far from the expected in any type; p_value is "
        "for one type chosen beforehand. low and high hold 95% of the simulations."
    ),
    "kinship_share": "The part of the kinship that comes through one junction; they sum to φ.",
    "mean_kinship": (
        "The average coefficient φ of the couples or pairs, unrelated ones included; for first "
        "cousins φ is 0.0625."
    ),
    "junction_of": "The number of couples of which a person is a junction.",
    "lca_of": "The number of couples of which a person is a lowest common ancestor.",
    "relinkings": "Independent cycles in the p-graph: times that families were joined again.",
    "relinking_index": "Relinkings as a share of the most that so many unions could make.",
    "fragments": "Cycles of up to six unions in the p-graph.",
    "shape": "The steps round a fragment: u up to the parents' union, d down to a child's.",
    "cores": "Sets of unions in which any two lie on a cycle: the bicomponents.",
    "unions": "Couples, and lone known parents.",
    "wife_giver": "The group of the wife; wife_taker is the group of the husband.",
    "residual": "(marriages − expected) / √expected, where groups are expected to play no part.",
    "endogamy": "The share of marriages within one group.",
    "concentration": "The chance that two marriages have the same giver and the same taker.",
    "symmetry": "0 if wives go one way only, 1 if as many come back.",
    "three_group_cycles": "Cases of A giving to B, B to C, and C to A.",
    "one_way": "No wife goes against the direction of the cycle.",
    "circle": "Groups with the same number each have a route to all the others.",
    "joined_pairs": "Ordered pairs of groups with a route of alliances, from giver to taker.",
    "two_routes": "Two routes lead from the one group to the other, and share no alliance.",
    "hangs_on": "The alliances, as giver > taker, that are on every route between the two groups.",
    "pairs_cut": "Ordered pairs of groups that would have no route left without this alliance.",
    "components": "Groups of people that no birth link or marriage joins to each other.",
    "mean_depth": "Generations up to a person's most distant known ancestor, on average.",
    "male_line_depth": (
        "Generations known through fathers alone, on average; female_line_depth, through mothers."
    ),
    "completeness": (
        "The share of ancestors who are known at one generation back: of everyone's 2 parents, "
        "4 grandparents, and so on. male_line and female_line count one line alone."
    ),
    "two_lines": "Two lines of descent lead from this ancestor, and share nobody between.",
    "bottleneck_people": "The people between who are on every line from this ancestor.",
    "bottleneck_links": "The links, as parent > child, that are on every line from this ancestor.",
    "couples_lost": (
        "Related couples who would have no common ancestor left without this link or person. A "
        "person's own marriages are not counted."
    ),
    "pairs_lost": (
        "Pairs of an ancestor and a descendant that would have no line of descent left without "
        "this link or person. Pairs that include the person are not counted."
    ),
    "critical_links": "Parent links without which some couple would no longer be related.",
    "critical_people": "People without whom some other couple would no longer be related.",
    "by_two_lines": "Ancestors with two lines to this person that share nobody between.",
    "people_who_are_bottlenecks": "People who are on every line from some ancestor.",
    "links_that_are_bottlenecks": "Parent links that are on every line from some ancestor.",
    "shared_ancestors": (
        "People who are ancestors of both spouses in all the relations at once. A person counts "
        "as their own ancestor."
    ),
    "couples_with_shared_ancestors": (
        "Couples with one and the same common ancestor in all the relations. Others may be "
        "related in each relation, but through different people."
    ),
    "ancestors_in_all": "People above the chosen person in every one of the relations.",
    "descendants_in_all": "People below the chosen person in every one of the relations.",
    "differing_links": "Parent links that some versions have and others lack.",
    "agreed_links": (
        "The fewest links that give just the ancestors on whom every version agrees: the "
        "smallest join graph."
    ),
    "is_parent": (
        "Yes where every version has this parent link. No where they agree on the ancestor, but "
        "not on the people in between."
    ),
    "inbreeding": "The coefficient F of a person: the kinship of their two parents.",
    "unmarried_unions": (
        "Unions that the input says are no marriages. They make parents, and no couple."
    ),
    "only_together": (
        "Related when a line may take links of all the relations, but in none of them alone."
    ),
    "together_nearest": (
        "The junctions of least degree, with the relations taken together; nearest_R has those in"
        " one relation."
    ),
    "file_row": "The pair's row in your own table.",
    "differing_marriages": "Marriages that some versions have and others lack.",
    "differing_sexes": "People whose sex the versions give differently.",
    "differing_other_links": (
        "Links not by birth, such as a godparent's, that some versions have and others lack."
    ),
    "changed_couples": (
        "Couples whose degree, kin types, junctions or kinship differ between the input and a "
        "version."
    ),
    "relatedness": (
        "Wright's r, twice the kinship corrected for inbreeding: 1/2 for siblings, 1/8 for first "
        "cousins."
    ),
    "mean_relatedness": (
        "The average of Wright's r over all pairs of different people, unrelated ones included."
    ),
    "affinal": (
        "The greatest r between a spouse of either person and the other: 1 for spouses, 1/2 for a"
        " wife's brother."
    ),
    "related_pairs": (
        "Pairs who have an ancestor in common, or of whom one descends from the other."
    ),
    "pairs_of_affines_only": (
        "Pairs who are no blood kin, but are spouses, or of whom one is kin to a spouse of the "
        "other."
    ),
    "kinship_within_groups": (
        "Mean kinship of all pairs who share a group, so a large group weighs more."
    ),
    "kinship_between_groups": "Mean kinship of all pairs from two different groups.",
    "kinship_with_others": "A group's mean kinship with the chosen people of all other groups.",
    "equivalent_generations": (
        "How many complete generations the known ancestors amount to: 1/2 for each parent, 1/4 "
        "for each grandparent, and so on."
    ),
    "patriline": "The earliest known ancestor through fathers; matriline, through mothers.",
    "full_siblings": "Those who share two known parents; siblings share at least one.",
    "has_record": "No for someone who is only cited, as a parent or a spouse.",
    "couples_only": (
        "Couples who have no ring of another value in that scheme, such as cross and not also "
        "parallel."
    ),
    "eligible_pairs": (
        "Pairs of such kin who could have married: both married someone and, if an age gap was "
        "set, were born within it."
    ),
    "eligible_rate": "The share of the eligible pairs who married each other.",
    "men_rate": "Of the married men who had such an eligible relative, the share who married one.",
    "group_couples": "All the couples of the group; share is the row's part of them.",
    "p_value": (
        "Two-sided, with equal tails: how often reshuffled spouses give a count this high, or "
        "this low, doubled. For a type or category chosen beforehand."
    ),
    "sidedness": (
        "The greatest share of marriages that can lie between two sides of patrilines, or of "
        "matrilines. Bridges are left out."
    ),
    "unsided": "Marriages within one side, which break the pattern.",
    "bridges": "Marriages that alone connect two sets of lines, and so always fit two sides.",
    "compared": "Sidedness by the short search that each reshuffling gets; the test uses this.",
    "p_between": "As p_value, for between_lines: sidedness without the marriages within one line.",
    "either_side": "This line could change sides, and as many marriages would fit.",
}


def terms_in(report: Report) -> dict[str, str]:
    """The terms that a report's summary and columns use."""
    tables = report.tables.unjoined.values()
    used = {*report.summary, *(name for table in tables for name in table.head(0).columns)}
    return {term: meaning for term, meaning in TERMS.items() if term in used}
