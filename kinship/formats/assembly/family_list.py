"""A network as families, for the writers of formats in which a child belongs to one."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field

from ...genealogy.columns import Marriages
from ...genealogy.network import Network
from . import losses


@dataclass(slots=True)
class Family:
    spouses: tuple[int, int]
    """In the man's place and in the woman's, with -1 for nobody."""
    union: int = -1
    children: dict[int, str] = field(default_factory=dict)
    """Each child with the relation that it has to the spouses."""

    @property
    def only_parents(self) -> bool:
        """Whether these are two parents for whom no union was recorded."""
        return self.union < 0 <= min(self.spouses)


def families_of(network: Network, unions: Marriages, relations: Iterable[str]) -> list[Family]:
    """One for each of the unions, and one for any other parents who have a child."""
    sex = network.people.sex.tolist()
    pairs = zip(unions.first.tolist(), unions.second.tolist(), strict=True)
    families = [
        Family(losses.in_places(a, sex[a], b, sex[b]), at) for at, (a, b) in enumerate(pairs)
    ]
    first = {family.spouses: family for family in reversed(families)}
    for relation in (name for name in relations if name in network.links):
        for child, father, mother in losses.parent_places(network, relation):
            family = first.get((father, mother))
            # A family can hold a child in only one way.
            if family is None or child in family.children:
                families.append(family := Family((father, mother)))
                first.setdefault(family.spouses, family)
            family.children[child] = relation
    return families
