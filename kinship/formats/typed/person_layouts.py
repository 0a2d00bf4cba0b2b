"""Proposals for a table in which each row is about one person."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from ...genealogy.columns import FEMALE, MALE
from ...genealogy.words.kin_terms import kin_term
from .implied import by_sosa, is_head
from .keys import keyed
from .layout import CHILDREN, NAMES, PARENTS, SPOUSES, Choice, Layout
from .roles import Role, hint_of, is_plural
from .setting import NAMED, Setting
from .sexes import are_sexes

_OPEN_COLUMNS = 30
_OPEN = ("id", "family", "relative", "from", "to", "man", "woman", "marriage date", "date")
"""Headers that leave open what the cells below them cite."""


def frames(setting: Setting) -> Iterator[Layout]:
    """A layout for each way to tell who a row is about, with the roles that are beyond doubt."""
    sample, has = setting.sample, setting.sample.having
    ends = (has("from") and has("to")) or {1, 2} <= {setting.named[h].number for h in has("id")}
    if ends and has("relation") and not has(*PARENTS) and not sample.chosen("id"):
        return
    personal = has("sex", "birth", "father", "mother", *NAMES) or setting.called == "people"
    if has("husband") and has("wife") and not (has("sex", *PARENTS) or sample.chosen("id")):
        couples = min(max(sample[h].filled for h in has(name)) for name in ("husband", "wife"))
        if couples > 0.5 or not personal:
            return
    for layout in keyed(setting):
        for sexed in _with_sexes(setting, layout):
            for scoped in _with_scopes(setting, sexed):
                yield (framed := _with_named_relatives(setting, scoped))
                yield from _with_places(setting, framed)


def _with_sexes(setting: Setting, layout: Layout) -> Iterator[Layout]:
    sample = setting.sample
    if layout.kind != "people":
        yield layout
        return
    if named := sample.chosen("sex") or sample.having("sex"):
        header = next((h for h in named if any(sample[h].cells)), named[0])
        yield layout.taking(Choice(header, setting.named[header], NAMED))
        return
    twofold = []
    for header in sample.headers:
        role, cells = setting.named.get(header), sample[header].cells[: sample.seeds]
        if header == layout.key or (role and role.name not in ("man", "woman", "type")):
            continue
        codes = Counter(filter(None, cells))
        if are_sexes(codes, header):
            yield layout.taking(Choice(header, Role("sex", guessed=True), NAMED - 1))
            return
        most = sum(count for _, count in codes.most_common(2))
        if 1 < len(codes) < 5 and most > max(0.8 * codes.total(), 0.6 * len(cells), 2):
            twofold.append(header)
    yield layout
    for header in twofold[:4]:
        yield layout.taking(Choice(header, Role("sex", guessed=True), -2.5))


def _with_scopes(setting: Setting, layout: Layout) -> Iterator[Layout]:
    """Ids that come again may start anew in each family or household."""
    sample, key = setting.sample, setting.sample[layout.key]
    if layout.key in setting.named or not layout.key or layout.kind != "people" or key.could_be_key:
        yield layout
    if (
        layout.kind != "people"
        or key.distinct == 1
        or setting.scorer.options.repeated_ids == "same"
    ):
        return
    named = sample.chosen("family") or sample.having("family")
    unnamed = [
        h
        for h in sample.headers
        if key.distinct < 0.8 and key.numbers and sample[h].filled == 1 and sample[h].distinct < 0.6
        if h not in layout.roles and (h not in setting.named or h in sample.having("id"))
    ]
    for header in [*named, *unnamed]:
        pairs = set(zip(sample[header].cells[: sample.seeds], key.cells, strict=False))
        if header != layout.key and len(pairs) >= 0.95 * sample.seeds:
            role = setting.named[header] if header in named else Role("family", guessed=True)
            yield layout.taking(Choice(header, role, 0 if header in named else -2))
            return


def _with_named_relatives(setting: Setting, layout: Layout) -> Layout:
    """Add the columns whose headers leave no doubt. `choices` has the others."""
    for header, role in _named_relatives(setting, layout).items():
        if role.chosen or not _doubts(setting, layout, header, role):
            layout = layout.taking(Choice(header, role, NAMED))
    roles = {h: r for h, r in setting.named.items() if r.chosen and r.name.endswith(" union")}
    roles |= setting.parents_types([layout.key, *layout.roles])
    if layout.kind == "links":  # Beside `parent, child`, the relation says what kind of parent.
        typed = [h for h in setting.sample.having("relation", "type") if h != layout.key]
        roles = {h: Role("parents type") for h in typed[:1] if layout.having(*PARENTS)} | roles
    if not layout.having("father", "mother") or setting.sample.chosen("sosa"):
        roles |= {h: setting.named[h] for h in setting.sample.having("sosa")[:1]}
    prior = layout.prior + NAMED * any(role.name == "sosa" for role in roles.values())
    return replace(layout, roles={**layout.roles, **roles}, prior=prior)


def _named_relatives(setting: Setting, layout: Layout) -> dict[str, Role]:
    named, has = setting.named, setting.sample.having
    headers = [header for header, role in named.items() if role.term and header != layout.key]
    roles = {header: named[header] for header in setting.citing_best(headers, layout)}
    if layout.key in has(*CHILDREN):  # The husband and wife on a child's row are its parents.
        roles = {h: role for h, role in roles.items() if role.name != named[layout.key].name}
        if has("husband") and has("wife") and not has(*PARENTS):
            parent = {"husband": "father", "wife": "mother"}
            roles = {h: replace(r, name=parent.get(r.name, r.name)) for h, r in roles.items()}
        elif is_plural(layout.key) and not has(*PARENTS):
            roles = {
                h: replace(r, name="parent") if r.name == "spouse" else r for h, r in roles.items()
            }
    return roles


def _doubts(setting: Setting, layout: Layout, header: str, role: Role) -> bool:
    """`Wives` and `Children` are as often counts, and `Parents` can be the id of their union."""
    if role.name == "parent":
        both = setting.sample.having("father") and setting.sample.having("mother")
        return bool(both) or _cites_unions(setting, layout, header)
    if role.name in SPOUSES:
        column = setting.sample[header]
        small = bool(column.numbers) and max(column.numbers) < 100
        return (
            small
            or setting.is_flag(header)
            or _is_shared(setting, layout, header)
            or _are_couples(setting, layout)
        )
    return bool(role.term and role.term.side != "senior")


def _is_shared(setting: Setting, layout: Layout, header: str) -> bool:
    """Whether a column has codes that come twice and are nobody's id, as a couple may share."""
    cited = setting.register(layout).cited(setting.number, header)
    return setting.sample[header].distinct < 0.7 and cited.share < 0.9


def _are_couples(setting: Setting, layout: Layout) -> bool:
    """Whether the rows name both a husband and a wife, neither of whom is the row's own person."""
    sample = setting.sample
    if not (sample.having("husband") and sample.having("wife")):
        return False
    headers = [layout.key, sample.having("husband")[0], sample.having("wife")[0]]
    rows = list(zip(*(sample[header].plain[: sample.seeds] for header in headers), strict=True))
    named = Counter(len({husband, wife} - {"", own}) for own, husband, wife in rows)
    return named[2] > named[1]


def _cites_unions(setting: Setting, layout: Layout, header: str) -> bool:
    if not any(other.having("union") for other in setting.others):
        return False
    unions, values = setting.scorer.unions(setting.given(layout)), setting.sample[header].counts
    return sum(value in unions for value in values) > 0.7 * len(values)


def _with_places(setting: Setting, layout: Layout) -> Iterator[Layout]:
    """A roster says of each member only that they are the head, a wife or a son."""
    sample = setting.sample
    if layout.having(*PARENTS, "sosa") or sample.having("relative", "to"):
        return
    free = [h for h in sample.headers if h not in layout.roles and h != layout.key]
    places = sample.chosen("place") or [h for h in free if setting.kin_words(h) > 0.4]
    groups = sample.chosen("household") or [
        header
        for header in [*sample.having("family"), *(h for h in free if h not in setting.named)]
        if header not in places and sample[header].filled > 0.9 and sample[header].distinct < 0.6
    ]
    for place in places[:1]:
        for header in groups:
            rows = list(
                zip(sample[header].cells[: sample.seeds], sample[place].cells, strict=False)
            )
            heads = Counter(group for group, word in rows if is_head(word))
            households = len(sample[header].counts)
            if sum(count == 1 for count in heads.values()) > 0.7 * households or (
                not heads and header in sample.having("family", "household")
            ):
                roles = {h: r for h, r in layout.roles.items() if h != place}
                roles |= {place: setting.role(place, "place")}
                roles.setdefault(header, setting.role(header, "household"))
                yield replace(layout, roles=roles, prior=layout.prior + 3)
                return


def choices(setting: Setting, layout: Layout) -> list[list[Choice]]:
    """For each column that a frame leaves open, the roles that its header or its cells propose."""
    sample, found = setting.sample, []
    relatives = _named_relatives(setting, layout)
    for header in sample.citing:
        role = setting.named.get(header)
        if header in layout.roles or header == layout.key or setting.is_flag(header):
            continue
        if header in relatives:
            proposed = list(_by_header(setting, layout, header, relatives[header]))
        elif sample[header].is_counter or (sample[layout.key].has_lists and layout.kind == "links"):
            continue
        elif role is None or (role.name in _OPEN and not role.chosen):
            proposed = list(_by_cells(setting, layout, header))
        else:
            continue
        found += [proposed] if proposed else []
    if _could_be_sosa(setting, layout):
        found.append([Choice(layout.key, Role("sosa", guessed=True), -5)])
    return sorted(found, key=lambda roles: -max(choice.prior for choice in roles))[:_OPEN_COLUMNS]


def _could_be_sosa(setting: Setting, layout: Layout) -> bool:
    """Sosa numbers are even for men and odd for women, all but the first."""
    key, register = setting.sample[layout.key], setting.register(layout)
    if layout.kind != "people" or len(key.numbers) < 5 or layout.having(*PARENTS, "sosa"):
        return False
    rows = zip(key.plain, register.subjects[setting.number], strict=True)
    sexes = [
        (int(n) % 2, register.sex[who])
        for n, (who,) in rows
        if who in register.sex and n.isdecimal() and n != "1"
    ]
    odd = sum(sex != (MALE, FEMALE)[parity] for parity, sex in sexes)
    sexed = len(sexes) > 3 and min(odd, len(sexes) - odd) <= 0.05 * len(sexes)
    pairs = [pair for found in by_sosa(key.cells).values() for pair in found]
    people = register.subjects[setting.number]
    gaps = [gap for a, b in pairs if (gap := register.gap(people[b][0], people[a][0])) == gap]
    elder = sum(gap > 10 for gap in gaps) >= 0.9 * len(gaps)
    proven = (len(gaps) > 3 and (sexed or not sexes)) or (sexed and len(sexes) > 12)
    return elder and proven and not setting.others_give_parents


def _by_header(setting: Setting, layout: Layout, header: str, role: Role) -> Iterator[Choice]:
    sample, column = setting.sample, setting.sample[header]
    small = bool(column.numbers) and max(column.numbers) < 100 and role.form not in ("id", "name")
    if role.name == "parent":
        yield Choice(header, role, NAMED / 2 if layout.having("father") else NAMED)
        if _cites_unions(setting, layout, header):
            yield Choice(header, Role("parents union", guessed=True), NAMED - 1)
    elif role.name in SPOUSES:
        counts = small and is_plural(header) and column.counts["1"] > 1
        if not _are_couples(setting, layout):
            yield Choice(header, role, -2 if counts else NAMED)
        if _is_shared(setting, layout, header):
            yield Choice(header, Role("own union", guessed=True), NAMED - 1)
    elif role.name not in CHILDREN:
        yield Choice(header, role, NAMED)
    else:
        # Where both parents are given, a list of children only says the same again.
        parents = [h for h in layout.having(*PARENTS) if sample[h].counts]
        listed = any(len(setting.values(h)) > len(sample[h].counts) for h in parents)
        told = any(other.having("father", "mother", "relation") for other in setting.others)
        if not (told or listed or len(parents) > 1 or (small and parents)):
            prior = -4 if small and column.is_tally else -1 if small else NAMED / (1 + len(parents))
            yield Choice(header, replace(role, guessed=small), prior)


def _by_cells(setting: Setting, layout: Layout, header: str) -> Iterator[Choice]:
    column, role = setting.sample[header], setting.named.get(header)
    yield from _unions_by_cells(setting, layout, header)
    cited = setting.register(layout).cited(setting.number, header)
    hint = hint_of(header)
    if not cited.found and column.distinct > 0.1 and not hint:
        # Cells such as `sire12` say what they are, though none has a row.
        stems = {text.rstrip("0123456789_- ") for text in column.counts if text[-1].isdecimal()}
        if len(stems) == 1 and (said := hint_of(stems.pop())) and said.name in PARENTS:
            yield Choice(header, replace(said, guessed=True), NAMED / 2)
    if column.is_dated and not setting.sample[layout.key].is_dated and not column.numbers:
        return
    if (hint and not hint.term) or cited.share < (0.6 if column.numbers and not hint else 0.2):
        return
    if any(kin_term(cell.partition(":")[0])[0] for cell in column.counts if ":" in cell):
        return  # Each cell says for itself what its people are.
    cost = 1 + 1.5 * bool(column.numbers) + 2 * (column.is_tally and column.distinct < 0.4)
    cost -= 1.5 * bool(role and role.name in ("id", "relative"))
    settled = {key for key, chosen in setting.scorer.options.columns.items() if not chosen}
    room = len(layout.having(*PARENTS)) + len(settled & {"father", "mother"}) < 2
    told = [other.kind for other in setting.others if other.having(*PARENTS, *CHILDREN, "relation")]
    if column.numbers and not hint and told and {*told, layout.kind} != {"people"}:
        room = False  # Numbers are too weak to add parents to those of another table.
    # Everybody has an age and a household, but not everybody can have a parent among the rest.
    founders = column.filled < 1 or cited.missing or layout.kind == "links"
    if hint and (room or hint.name not in (*PARENTS, *CHILDREN)):
        yield Choice(header, replace(hint, guessed=True), 3 - cost)
    if room and founders:
        yield Choice(header, Role("parent", guessed=True), -cost)
    if layout.kind == "people":
        second = bool(setting.sample.having(*SPOUSES))
        yield Choice(header, Role("spouse", guessed=True), -cost - 1.5 - 2 * second)
    if not layout.having(*PARENTS) and (not column.numbers or column.distinct >= 0.45):
        yield Choice(header, Role("child", guessed=True), -cost - 2)


def _unions_by_cells(setting: Setting, layout: Layout, header: str) -> Iterator[Choice]:
    sample, column = setting.sample, setting.sample[header]
    if layout.having(*PARENTS):
        return
    named = header in sample.having("family", "marriage date") or hint_of(header) is not None
    prior = 2 if named else -3 if column.numbers else 0
    if _cites_unions(setting, layout, header):
        # Small numbers are all found among those of the unions, but do not reach as far.
        unions = [
            int(name) for name in setting.scorer.unions(setting.given(layout)) if name.isdecimal()
        ]
        spread = not column.numbers or 0.8 < max(column.numbers) / max([*unions, 1]) < 1.2
        founders = column.filled < 1 or layout.kind == "links"
        if named or (spread and founders):
            yield Choice(header, Role("parents union", guessed=True), prior)
    elif not column.is_dated and not any(other.having(*SPOUSES) for other in setting.others):
        # With no table of families, one column can give their own and another their parents'.
        own = setting.values(header)
        twins = [
            h for h in sample.citing if h != header and h != layout.key and h not in layout.roles
        ]
        if named and any(2 * len(own & setting.values(h)) > len(own) for h in twins):
            yield Choice(header, Role("own union", guessed=True), 0)
            yield Choice(header, Role("parents union", guessed=True), 0)
