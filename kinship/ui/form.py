"""Controls made from the declarations of options, and a reminder of each that is out of sight."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

import numpy as np
import streamlit as st

from ..base.mends import Mend
from ..genealogy.conditions import any_of, attribute, attribute_names, range_of, values_in
from ..genealogy.groups import LINES, groups_of
from ..options.base import label_of
from ..options.voices import Labels
from . import session, widgets
from .choices import STYLE, declared_in
from .clicks import row_of_buttons
from .files import Upload
from .opened import Opened
from .wording import plainly, relation_words, value_words

_MOST_OFFERED, _FEW_NUMBERS = 300, 12
_RELATIONS = "Choose several, and a line can take links of each. This holds on every page."


class ControlLabels(Labels):
    """Calls an option as the form on the page does: `limit` is not the same on every page."""

    def name(self, keyword: str) -> str:
        scope = st.session_state.get("scope")
        declared = declared_in(scope).get(keyword) if scope else None
        return f"“{label_of(declared)}”" if declared else super().name(keyword)

    def mend(self, mend: Mend) -> str:
        """Each is noted by its words, so that one which ends in a sentence can be a button."""
        words = super().mend(mend)
        if opened := session.visit().opened:
            opened.choices.other["mend", words] = mend
        return words


class Form:
    """The options of one scope. Whatever then fails on the page offers its mends to these."""

    def __init__(self, opened: Opened, scope: str) -> None:
        assert opened.network is not None
        self.opened, self.network, self.scope = opened, opened.network, scope
        self._in_sight: set[str] = {*STYLE, "csv"}
        self._folded = False
        st.session_state["scope"] = scope

    def __getitem__(self, name: str) -> Any:
        return self.opened.choices.get(self.scope, name)

    def set(self, **values: Any) -> None:
        self.opened.choices.set(self.scope, **values)

    def ask(
        self,
        name: str,
        offered: Iterable[Any] | None = None,
        label: str = "",
        *,
        resets: tuple[str, ...] = (),
        **more: Any,
    ) -> None:
        """The control that suits an option. A change of it `resets` those that hang on it."""
        declared, now = declared_in(self.scope)[name], self[name]
        kind, about = str(declared.type), declared.metadata
        offered = about["choices"] or None if offered is None else offered
        several = kind == "tuple[str, ...]"
        stored: Callable[[Any], Any] = tuple if several else lambda value: value
        widget: Any
        if offered is not None:
            more = {"format_func": partial(value_words, name), **more}
            if several:
                now, listed = list(now), list(dict.fromkeys([*offered, *now]))
                widget = partial(st.multiselect, options=listed, default=now)
            else:
                listed = list(dict.fromkeys([*offered, *([] if now is None else [now])]))
                index = listed.index(now) if now in listed else None
                more["clearable"] = declared.default is None and None not in listed
                widget = partial(_select, options=listed, index=index)
        elif kind == "bool":
            widget = partial(st.toggle, value=now)
        elif kind.startswith("int"):
            widget = partial(st.number_input, min_value=about["least"] or 0, value=now)
            stored = partial(_or_first, self.opened.choices.first(self.scope, name))
        else:
            now = ", ".join(now) if several else now or ""
            widget, stored = partial(st.text_input, value=now), _words if several else _text

        def change(value: Any) -> None:
            self.opened.choices.reset(self.scope, *resets)
            self.set(**{name: stored(value)})

        more.setdefault("help", None if "--" in about["help"] else _help(about["help"]))
        self._bind(name, now, change, partial(widget, label or label_of(declared), **more))

    def groupings(self, *, marriages: bool = False) -> list[str]:
        """What people, or also their marriages, can be grouped by."""
        own = attribute_names(self.network) if marriages else self.network.people.attributes.columns
        return list(dict.fromkeys([*own, *LINES]))

    def group(self, name: str, by: str | None, label: str = "", **more: Any) -> None:
        """A choice among the largest groups."""
        groups = self.opened.remember(("groups", by), lambda: groups_of(self.network, by))
        largest = (-groups.sizes()).argsort(kind="stable")[:_MOST_OFFERED]
        labels = {groups.ids[group]: groups.label(group) for group in largest}
        about = f"Up to {_MOST_OFFERED} of the largest are offered."
        self.ask(name, labels, label, format_func=lambda g: labels.get(g, g), help=about, **more)

    def file(self, name: str, label: str = "", keep: Callable[[Upload], Any] | None = None) -> None:
        """A box for an option's file. The file then shows as a reminder, and the box is empty."""
        declared = declared_in(self.scope)[name]

        def change(file: Any) -> None:
            if file is not None:
                upload = Upload(file.name, file.getvalue())
                self.set(**{name: keep(upload) if keep else upload})

        box = partial(st.file_uploader, label or label_of(declared))
        widgets.bound(f"{self.scope}-{name}", None, change, box)

    def where(self, columns: Iterable[str], label: str) -> None:
        """Columns, and for each the values or the range that are wanted."""
        where, other, key = self["where"], self.opened.choices.other, (self.scope, "columns")
        chosen = list(dict.fromkeys([*other.get(key, []), *where]))

        def choose(names: list[str]) -> None:
            other[key] = names
            self.set(where={name: where[name] for name in names if name in where})

        listed = list(dict.fromkeys([*columns, *chosen]))
        box = partial(st.multiselect, label, listed, chosen, placeholder="Choose a column")
        self._bind("where", chosen, choose, box)
        for column in chosen:
            widgets.plain(column, "strong")
            self._condition(column, where.get(column, ""))

    def range(self, name: str, label: str, numbers: Any) -> None:
        """A slider for an option that takes `LOW..HIGH`."""
        self._slider(name, label, numbers, self[name], lambda text: self.set(**{name: text}))

    @contextmanager
    def more(self, label: str = "Settings") -> Iterator[None]:
        """Controls that are folded away, and after them those that all pages share."""
        with st.popover(label, icon=":material/tune:"), st.container(width=560):
            self._folded = True
            yield
            if "couples" in declared_in(self.scope):
                which = (None, *declared_in(self.scope)["couples"].metadata["choices"])
                self.ask("couples", which, help="This holds on every page.")
            if "relation" in declared_in(self.scope):
                self._relation()
            self._folded = False

    def options(self, **fixed: Any) -> Any:
        """The options as they stand, after a reminder of all that no control in sight shows."""
        choices, declared = self.opened.choices, declared_in(self.scope)
        unseen = [
            (reminder(self.scope, name, value), "setting", partial(choices.reset, self.scope, name))
            for name, value in choices.changed(self.scope).items()
            if name not in self._in_sight and name not in fixed
        ]
        relation = choices.shared("relation")
        if relation != "birth" and not {"relation", "relations", "csv"} & set(declared):
            words = reminder("relate", "relation", relation)
            words += "" if fixed.get("lines") == relation else " (not here: this is by birth)"
            unseen.append((words, "setting", partial(choices.reset, "relate", "relation")))
        row_of_buttons(f"settings-{self.scope}", unseen, "In force:")
        options = choices.options(self.scope, **fixed)
        choices.shown[self.scope] = fixed
        return options

    def _bind(self, name: str, now: Any, change: Callable[[Any], object], widget: Any) -> None:
        if not self._folded:
            self._in_sight.add(name)
        widgets.bound(f"{self.scope}-{name}", now, change, widget)

    def _relation(self) -> None:
        now = self["relation"]
        terms = [now] if now in self.network.relations else now.split("+")
        box = partial(
            st.multiselect,
            "Follow the links of",
            list(dict.fromkeys([*self.network.relations, *terms])),
            [] if now == "birth" and not self.opened.choices.other.get("birth") else terms,
            format_func=relation_words,
            placeholder="birth",
            help=_RELATIONS,
        )

        def change(names: list[str]) -> None:
            self.opened.choices.other["birth"] = bool(names)  # Birth was chosen, to add to it.
            self.set(relation="+".join(names) or "birth")

        self._bind("relation", box.args[2], change, box)

    def _condition(self, column: str, now: str) -> None:
        def change(text: str | None) -> None:
            rest = {name: value for name, value in self["where"].items() if name != column}
            self.set(where={**rest, column: text} if text else rest)

        name = f"where-{column.encode().hex()}"
        values, numbers = self.opened.remember(("values", column), lambda: self._values(column))
        if len(numbers) and (not now or range_of(now)):
            return self._slider(name, "From and to", numbers, now, change)
        chosen = values_in(now) if now else []
        box = partial(
            st.multiselect,
            "Is any of",
            list(dict.fromkeys([*values, *chosen])),
            chosen,
            accept_new_options=True,
            placeholder="Any",
            label_visibility="collapsed",
        )
        self._bind(name, chosen, lambda values: change(any_of(values)), box)

    def _values(self, column: str) -> tuple[list[str], Any]:
        """Its commonest values; and its numbers, if it is a column of many different ones."""
        if column == "sex" and column not in self.network.people.attributes:
            return ["F", "M"], ()
        cells, numbers, _ = attribute(self.network, column)
        counts, known = cells[cells != ""].value_counts(), numbers[np.abs(numbers) < 1e15]
        counted = len(counts) > _FEW_NUMBERS and len(known) > counts.sum() / 2
        return sorted(counts.index[:_MOST_OFFERED]), known if counted else ()

    def _slider(
        self, name: str, label: str, numbers: Any, now: Any, change: Callable[[str | None], None]
    ) -> None:
        whole = (math.floor(numbers.min()), math.ceil(numbers.max())) if len(numbers) else (0, 0)
        if whole[0] < whole[1]:
            low, high = np.clip(range_of(now or "") or whole, *whole).astype(int).tolist()
            self._bind(
                name,
                (low, high),
                lambda ends: change(None if ends == whole else f"{ends[0]}..{ends[1]}"),
                partial(st.slider, label, *whole, (low, high)),
            )


def _select(
    label: str, options: list[Any], index: int | None, clearable: bool, **more: Any
) -> None:
    """A select box whose first entry, if it is `clearable`, is its placeholder and means None."""
    if clearable:
        words, nothing = more["format_func"], more.get("placeholder", "None")
        more["format_func"] = lambda value: nothing if value is None else words(value)
        options, index = [None, *options], 0 if index is None else index + 1
    st.selectbox(label, options, index, **more)


def reminder(scope: str, name: str, value: Any) -> str:
    declared = declared_in(scope)[name]
    if value is True:
        return label_of(declared)
    words = value_words(declared.name, value)
    if name == "where":
        return words
    return f"{label_of(declared)}: {words if len(words) < 200 else words[:200] + '…'}"


def _help(text: str) -> str:
    return plainly(text).replace(" Can be repeated.", "").replace("*", r"\*")


def _or_first(first: Any, value: Any) -> Any:
    return first if value is None else value


def _text(typed: str) -> str | None:
    return typed if typed.strip() else None  # Stripped, it would replace the box being typed in.


def _words(typed: str) -> tuple[str, ...]:
    return tuple(typed.replace(",", " ").split())
