"""Proposals for the column that says whom each row of a table is about."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator

from ...genealogy.words import lists
from ...genealogy.words.spelling import entries, fold
from .layout import CHILDREN, NAMES, SPOUSES, Layout
from .roles import hint_of, is_plural, says_id
from .row_numbers import COUNTINGS
from .setting import NAMED, TITLED, Setting, values_of
from .sexes import are_sexes

_MOST = 4
_ID = {"id": 4.5, "": 3.5, "code": 3, "name": 3}
_LISTS_ONE_SEX = entries(lists.MEN) | entries(lists.WOMEN)


def keyed(setting: Setting) -> Iterator[Layout]:
    """A bare layout for each likely key: of `people`, or `links` if they are listed elsewhere."""
    for key, prior in _keys(setting):
        if not _lists_people(setting, key):
            yield Layout("links", key, {}, prior)
        elif not _is_side_list(setting, key):
            yield Layout("people", key, {}, prior + _by_title(setting))


def _by_title(setting: Setting) -> float:
    """Beside another table, `Families` with no name or sex in it is seldom one of people."""
    if setting.called in ("families", "marriages") and setting.others:
        return 0 if setting.sample.having("sex", "birth", *NAMES) else -TITLED
    return TITLED / 2 * (setting.called == "people")


def _keys(setting: Setting) -> list[tuple[str, float]]:
    sample, has = setting.sample, setting.sample.having
    if chosen := sample.chosen("id"):
        return [(chosen[0], NAMED)]
    priors = _by_header(setting)
    keys = sorted(priors, key=lambda header: (not any(sample[header].cells), -priors[header]))
    anchored = _cited(setting, setting.scorer.anchors)
    samples = setting.scorer.samples
    cited = _cited(setting, ((n, h) for n, other in enumerate(samples) for h in other.citing))

    def found(header: str, values: Counter[str]) -> int:
        own = setting.values(header) if values is cited and header in sample.citing else ()
        return sum(values[value] > (value in own) for value in set(sample[header].plain))

    # A lesser name must be borne out by the cells, and so must a column with no name.
    keys[1:] = [
        header
        for header in keys[1:]
        if found(header, anchored or cited)
        or (header in has("id", *CHILDREN) and setting.cites_others(header))
    ]
    unnamed = [
        h
        for h in sample.headers
        if h not in setting.named or h in has("from", "relative", "man", "woman")
    ]
    if _leans_on_others(setting):
        unnamed = [h for h in unnamed if setting.holds_people(h) and not sample[h].has_lists]
    else:
        unnamed = [
            h
            for h in unnamed
            if sample[h].could_be_key or sample[h].could_be_line or _is_member(setting, h)
        ]
        sure = has("id") or (keys and anchored)
        merit = {
            h: (found(h, anchored), 0 if sure and sample[h].numbers else found(h, cited))
            for h in unnamed[:40]
        }
        likely = [h for h in merit if 5 * merit[h][0] > len(anchored) or merit[h][1] > bool(keys)]
        if sure and keys and not sample[keys[0]].is_counter:
            likely = [h for h in likely if merit[h][0] > found(keys[0], anchored) or merit[h][1]]
        likely.sort(
            key=lambda h: (not sample[h].could_be_key, bool(sample[h].numbers), -sum(merit[h]))
        )
        unnamed = likely or ([] if keys else [h for h in unnamed if not sample[h].is_dated][:1])
        unnamed += [h for h in merit if h not in unnamed and _is_member(setting, h)]
    priors |= {
        h: -0.5
        - 0.01 * sample.headers.index(h)
        - 2 * sample[h].is_dated
        - 0.3 * sample[h].is_counter
        for h in unnamed
    }
    priors |= {h: 1.5 for h in unnamed if says_id(h) and not hint_of(h) and not has("id")}
    priors |= {h: COUNTINGS[h] for h in unnamed if h in COUNTINGS}
    distinct: dict[tuple[str, ...], str] = {}
    for header in [*keys[:_MOST], *unnamed[:_MOST]]:
        distinct.setdefault(tuple(sample[header].cells), header)
    return [(header, priors[header]) for header in distinct.values()]


def _by_header(setting: Setting) -> dict[str, float]:
    sample, has, named = setting.sample, setting.sample.having, setting.named
    priors = {h: _ID[named[h].form] for h in has("id")} | dict.fromkeys(has("sosa"), 3.2)
    priors |= {h: 2 if h in has("name") else 1.5 for h in has(*NAMES)}
    priors |= {"": 2.2} if "" in sample.columns else {}
    # A row of `parent, child` is about the child, even if it has an id of its own.
    juniors = [h for h, role in named.items() if role.term and role.term.side == "junior"]
    seniors = any(role.term and header not in juniors for header, role in named.items())
    if seniors or has("family", "sex") or setting.others_list_people:
        single = [h for h in has(*CHILDREN) if not is_plural(h) and sample[h].filled > 0.8]
        leaning = _leans_on_others(setting)
        listed, plural = juniors[:1] if leaning or not priors else [], 4 if leaning else 2
        for header in single if single and not has(*NAMES) else listed:
            priors[header] = (plural if is_plural(header) else 5 if seniors else 3.5) - 0.1 * (
                named[header].form != "id"
            )
    return priors


def _cited(setting: Setting, columns: Iterable[tuple[int, str]]) -> Counter[str]:
    """In how many of some columns each value stands."""
    samples = setting.scorer.samples
    return Counter(value for n, header in columns for value in values_of(samples[n], header))


def _is_personal(setting: Setting, key: str | None = None) -> bool:
    has = setting.sample.having
    details = set(has("sex", "birth", *NAMES)) - {key}
    return bool(details or (has("father") and has("mother")) or setting.called == "people")


def _is_member(setting: Setting, key: str) -> bool:
    """In rows of `family, person, role`, a person comes as a child and again as a spouse.

    A line number comes in nearly every family instead.
    """
    sample, column = setting.sample, setting.sample[key]
    if not 0.45 < column.distinct < 1 or len(sample.headers) > 5 or _is_personal(setting, key):
        return False
    if column.numbers and column.counts["1"] > 1:
        return False
    return any(setting.kin_words(header) > 0.9 for header in sample.headers if header != key)


def _leans_on_others(setting: Setting) -> bool:
    """Whether the table says nothing of persons, but cites those of another table."""
    sample = setting.sample
    if _is_personal(setting) or not any(map(setting.holds_people, sample.citing)):
        return False
    return not any(are_sexes(sample[header].counts, header) for header in sample.headers)


def _lists_people(setting: Setting, key: str) -> bool:
    sample, column = setting.sample, setting.sample[key]
    child = key in sample.having(*CHILDREN)
    if child and is_plural(key) and len(setting.values(key)) > 1.2 * len(column.counts):
        return False
    if _is_member(setting, key):
        return False
    if _is_personal(setting, key) or (key in sample.having(*NAMES) and len(sample.headers) > 2):
        return True
    if not setting.others_list_people:
        return column.distinct == 1 or not child
    if key not in setting.named:
        return not _leans_on_others(setting)
    return not (child or setting.cites_others(key))


def _is_side_list(setting: Setting, key: str) -> bool:
    """A table of villages or of informants has ids and names too, and places may have parents."""
    sample, scorer = setting.sample, setting.scorer
    table, has = sample.table, sample.having
    if scorer.options.sheet or not setting.others_list_people or setting.called == "people":
        return False
    if sum(sample.headers == other.headers for other in scorer.samples) > 1:
        return False
    if (
        has("father", "mother", *SPOUSES)
        or (has("sex") and has("id"))
        or fold(table.title) in _LISTS_ONE_SEX
    ):
        return False
    names = [header for header in has("name")[:1] if header != key]
    if names and setting.cites_others(key) and not setting.cites_others(names[0]):
        named = any(other.having("name") for other in scorer.samples if other is not sample)
        if named:  # It has the ids of the people, and gives them to something else.
            return True
    titled = any(other.table.called == "people" for other in scorer.samples)
    if not table.grid.optional or (
        any(role.term for role in setting.named.values()) and not titled
    ):
        return False
    before, after = (
        sum(
            setting.register(layout).cited(*c).missing
            for c in scorer.anchors
            if c[0] != setting.number
        )
        for layout in (Layout(), Layout("people", key))
    )
    cites = any(setting.cites_others(header) for header, role in setting.named.items() if role.term)
    return not cites and (before < 3 or before - after <= 0.5 * min(before, sample.seeds))
