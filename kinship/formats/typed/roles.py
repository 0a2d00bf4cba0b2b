"""The roles that a column can have, and which of them a header or a sheet's name suggests."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from typing import Literal

from ...base.problems import UsageError
from ...genealogy.words import lists
from ...genealogy.words.kin_terms import (
    COLUMNS,
    FILLER,
    KIN,
    LINKING,
    LONGEST_HEADER,
    ORDINALS,
    TERMS,
    Term,
)
from ...genealogy.words.spelling import entries, meanings, words

ROLES = (
    *("id", "name", "given name", "surname", "sex", "birth", "death"),
    *TERMS,
    *("marriage date", "from", "relation", "to", "family", "attribute"),
)
"""What `--column` accepts, beside `relation:NAME`. A number can follow: `spouse 2`."""


@dataclass(frozen=True)
class Role:
    """What a column holds."""

    name: str
    number: int = 0
    """Tells `spouse 2` from `spouse 1`."""
    form: Literal["id", "code", "", "name"] = ""
    """How the header says that people are cited: `Father ID`, `Father no.`, `Father's name`."""
    chosen: bool = False
    """Set by the user, and so never second-guessed."""

    def __str__(self) -> str:
        return f"{self.name} {self.number}" if self.number else self.name

    @property
    def term(self) -> Term | None:
        if self.name.startswith("relation:"):
            return Term(self.name.partition(":")[2], "senior")
        return TERMS.get(self.name)


_PERSON, _NUMBER = entries(lists.PERSON), entries(lists.NUMBER)
_COUNTABLE, _WHEN = entries(lists.COUNTABLE), entries(lists.WHEN)
_FORMS = meanings({"name": lists.NAME, "code": f"{lists.CODE} {lists.NUMBER}", "id": lists.ID})
_EVENTS, _SHEETS = meanings(lists.EVENTS), meanings(lists.SHEETS)
_STEMS = {*KIN, *_PERSON, *_EVENTS, "spouse", "sex"}
_ENDING = re.compile(r"(?<=\w{3})(?:\((?:e|a|in)\)|[/*:](?:in|innen)\b)")
"""The feminine in `marié(e) à` and `Ehepartner/in`."""


def role_of(header: str) -> Role | None:
    """
    >>> str(role_of("Nome da mãe")), str(role_of("2nd wife")), role_of("Father's clan")
    ('mother', 'wife 2', None)
    """
    if len(header) > LONGEST_HEADER or header.isdecimal():
        return None
    # Brackets hold a form, `Father (name)`, an ending, `Esposo(a)`, or a remark, `Sex (1=M)`.
    if re.search(r"(?i)\b(esposo|epoux|époux) ?[(/] ?(a|se|e)\b", header):
        return Role("spouse")
    role = _role(words(_ENDING.sub("", header)))
    if role is None and (plain := re.sub(r"[(\[].*|/[a-z]$", "", header)) != header:
        role = _role(words(plain))
        if role and role.term:  # `Father (clan)` is no father, so let its cells decide.
            return replace(role, form="name")
    if role is None and "/" in header:  # `Pai / Father`
        first, second = (_role(words(half)) for half in header.split("/", 1))
        role = first if first and second and first.name == second.name else None
    return role


def _role(found: list[str]) -> Role | None:
    if "".join(found) in ("de", "von"):
        return Role("from")
    whole = "".join(word for word in found if word not in LINKING)
    if whole in KIN or whole in COLUMNS:
        return Role(KIN.get(whole) or COLUMNS[whole])
    found = [part for word in found for part in _parts(word) if part not in LINKING]
    found = [word for word in found if word not in FILLER]
    event = "".join(word for word in found if word not in _WHEN)
    if event in _EVENTS and found != ["b"]:
        return Role(_EVENTS[event])
    if found and not event:
        return Role("date")
    if _NUMBER.union(["nombre"]).intersection(found) and _COUNTABLE.intersection(found):
        return None  # `Number of wives`
    numbers = [int(word[:4]) if word.isdecimal() else ORDINALS.get(word, 0) for word in found]
    forms = {_FORMS.get(word) for word in found}
    form = next((f for f in ("id", "name", "code") if f in forms), "")
    rest = [w for w, n in zip(found, numbers, strict=True) if not n and w not in _FORMS]
    about = "".join(word for word in rest if word not in _PERSON)
    name = KIN.get(about) or COLUMNS.get(about) or COLUMNS.get("".join(rest))
    if not about and not name and (form or rest):
        name = "name" if form == "name" else "id"
    return Role(name, max(numbers), form) if name else None  # type: ignore[arg-type]


def _parts(word: str) -> list[str]:
    """Split `fatherid`, `idpai` and `geburtsjahr`."""
    if word not in _STEMS and word not in _FORMS:
        for cut in range(2, len(word) - 1):
            head, tail = word[:cut], word[cut:]
            if head in _FORMS and tail in _STEMS:
                return [head, tail]
            if (tail in _FORMS or tail in _WHEN) and len(head) > 2:
                for stem in (head, head.removesuffix("s"), head.removesuffix("en")):
                    if stem in _STEMS:
                        return [stem, tail]
    return [word]


def chosen_role(key: str) -> Role:
    """The role that `--column KEY=...` names."""
    if key.startswith("relation:") and (name := key.partition(":")[2].strip()):
        return Role(f"relation:{name}", chosen=True)
    name, number = re.fullmatch(r"(.*?) ?([0-9]{0,4})", " ".join(words(key))).groups()  # type: ignore[union-attr]
    role = Role(name, int(number or 0)) if name in ROLES else role_of(key)
    if role is None or role.name not in ROLES:
        raise UsageError(
            f"--column does not know the role {key!r}. Roles: {', '.join(ROLES)}, and "
            "relation:NAME for a relation of your own."
        )
    return replace(role, chosen=True)


def sheet_kind(name: str) -> str:
    """`people`, `marriages`, `relations` or `notes` if the name says just one of them, else ""."""
    kinds = {_SHEETS[word] for word in words(name) if word in _SHEETS}
    return kinds.pop() if len(kinds) == 1 else ""
