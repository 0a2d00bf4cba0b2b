"""The pieces that pages are made of.

Streamlit reads most text as Markdown: labels, captions, alerts, metrics. A user's text must go
only through the functions here, into table cells, or into the options of a select box.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from html import escape
from typing import Any

import pandas as pd
import streamlit as st

from ..base.problems import KinshipError
from ..genealogy.lookup import search_people
from ..genealogy.network import Network
from ..reports.figures import Figure
from ..reports.glossary import TERMS
from ..reports.picture import figure_file, font_warning
from ..reports.report import label_of, narrowed, shown, with_names
from ..sheets.streamed import Streamed
from .session import Opened

ROWS_SHOWN = 500
_MATCHES_OFFERED = 50
_LEAST_LEGIBLE = 0.72

_STYLE = """
[data-testid=stMainBlockContainer] { padding: 2.4rem 2.2rem 4rem }
[data-testid=stHeader] { background: none }
h1 { padding-bottom: .35rem !important }
.kj-text { white-space: pre-wrap; overflow-wrap: anywhere; margin: 0 }
small.kj-text { display: block; opacity: .75; font-size: .87rem }
h3.kj-text { font-size: 1.15rem; font-weight: 600 }
.kj-cards { display: grid; grid-template-columns: repeat(auto-fit, minmax(150px, 1fr)); gap: .6rem }
.kj-cards div { background: #8090a01f; border-radius: .5rem; padding: .6rem .9rem }
.kj-cards b { display: block; font-size: 1.5rem; font-weight: 600; overflow-wrap: anywhere }
.kj-cards small { display: block; opacity: .75; line-height: 1.3 }
.kj-problems { max-height: 19rem; overflow: auto; border-block: 1px solid #8090a055 }
.kj-problems td { padding: .3rem .9rem .3rem 0; vertical-align: top; white-space: pre-wrap }
.kj-figure { background: white; border: 1px solid #8090a055; border-radius: .5rem;
  overflow-x: auto; margin-bottom: 1rem; padding: .4rem }
.kj-figure svg { display: block; margin: auto; height: auto;
  max-width: max(min(100%, 80vh * var(--shape)), var(--least)) }
"""


def style() -> None:
    st.html(f"<style>{_STYLE}</style>")


def heading(title: str, purpose: str) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
        st.title(title, anchor=False, width="content")
        st.caption(purpose)


def plain(text: str, tag: str = "p") -> None:
    """Text exactly as it is, in a `p`, `small`, `strong` or `h3`."""
    st.html(f'<{tag} class="kj-text">{escape(text)}</{tag}>')


def fault(error: KinshipError) -> None:
    st.error("This cannot be done as it stands.", icon=":material/error:")
    plain(str(error))


def problems(found: pd.DataFrame) -> None:
    """The table `problems`, as sentences that wrap."""
    rows = []
    for problem in found.head(ROWS_SHOWN).to_dict("records"):
        noun = "rows" if "," in problem["rows"] else "row"
        place = [problem["file"], problem["sheet"], problem["rows"] and f"{noun} {problem['rows']}"]
        cells = ", ".join(filter(None, place)), problem["message"]
        severity = f"<td><b>{problem['severity'].title()}</b></td>"
        rows.append(f"<tr>{severity}{''.join(f'<td>{escape(c)}</td>' for c in cells)}</tr>")
    st.html(f'<div class="kj-problems" tabindex="0"><table>{"".join(rows)}</table></div>')
    if any(" --" in row for row in rows):
        st.caption("Where a message names an option of the command line, use the controls below.")
    if len(found) > len(rows):
        st.caption(f"The first {len(rows):,} of {len(found):,}. `kinship check` writes them all.")


def cards(values: Mapping[str, object], explained: Iterable[str] = ()) -> None:
    """Headline figures, some with the glossary's line beneath."""
    lines = {key: TERMS[key] for key in explained if key in TERMS}
    boxes = (
        f"<div>{escape(label_of(key))}<b>{escape(shown(value))}</b>"
        f"<small>{escape(lines.get(key, ''))}</small></div>"
        for key, value in values.items()
        if value != ""
    )
    st.html(f'<div class="kj-cards">{"".join(boxes)}</div>')


def explain(*terms: str) -> None:
    lines = (f"<b>{escape(label_of(term))}.</b> {escape(TERMS[term])}" for term in terms)
    st.html(f'<small class="kj-text">{"<br>".join(lines)}</small>')


def table(
    frame: pd.DataFrame | Streamed,
    labels: Mapping[str, str] | None = None,
    widths: Mapping[str, int] | None = None,
    **options: Any,
) -> Any:
    """A report's table: its leading rows, each name with its id, and no empty column."""
    head = readable(narrowed(frame.head(ROWS_SHOWN)))
    if isinstance(frame, Streamed) and frame.width:  # A matrix, which is headed by ids.
        labels = {str(name): str(name) for name in head}
    columns: dict[str, Any] = {}
    for name, cells in head.items():
        label, about = (labels or {}).get(str(name), label_of(str(name))), TERMS.get(str(name))
        if cells.dtype.kind == "f":
            columns[str(name)] = st.column_config.NumberColumn(label, help=about, format="%.4g")
        else:
            columns[str(name)] = st.column_config.Column(
                label, help=about, width=(widths or {}).get(str(name))
            )
    state = st.dataframe(head, column_config=columns, hide_index=True, placeholder="", **options)
    if len(frame) > len(head):
        st.caption(f"The first {len(head):,} of {len(frame):,} rows. A download holds them all.")
    return state


def readable(frame: pd.DataFrame) -> pd.DataFrame:
    frame = with_names(frame)
    for name in [name for name in frame if frame[name].dtype == object]:
        frame[name] = frame[name].astype("str")  # Counts beyond 64 bits.
    empty = [name for name, cells in frame.items() if len(cells) and _is_empty(cells)]
    return frame.drop(columns=empty)


def _is_empty(cells: pd.Series[Any]) -> bool:
    return bool((cells == "" if cells.dtype == "str" else cells.isna()).all())


def drawing(figure: Figure, key: str, name: str = "diagram") -> None:
    """A figure with its caption and its two downloads."""
    # Markdown leaves a block of HTML alone, but for blank lines and Streamlit's icon names.
    markup = figure.svg.replace("\n", "&#10;").replace("\r", "&#13;")
    markup = markup.replace(":material/", "&#58;material/")
    width, height = figure.size
    fit = f"--shape: {width / height:.3f}; --least: {_LEAST_LEGIBLE * width:.0f}px"
    frame = f'<div class="kj-figure" style="{fit}">{markup}</div>'
    st.markdown(frame, unsafe_allow_html=True)
    if figure.caption:
        plain(figure.caption, "small")
    if warning := font_warning(figure):
        plain(warning, "small")
    with st.container(horizontal=True):
        for kind, label in ("svg", "SVG"), ("png", "PNG for print"):
            download(
                label, f"{name}.{kind}", lambda k=kind: figure_file(figure, k), f"{key}-{kind}"
            )


def download(
    label: str, file: str, content: Any, key: str | None = None, *, disabled: bool = False
) -> None:
    """A button for bytes, or for a function that makes them when it is clicked."""
    st.download_button(
        label,
        content,
        file,
        key=key or file,
        on_click="ignore",
        icon=":material/download:",
        disabled=disabled,
    )


def kept(opened: Opened, name: object) -> dict[str, Any]:
    """The arguments that make a widget keep its value while the visitor is on another page."""
    return {"key": opened.key(name), "persist_state": "session"}


def person_picker(opened: Opened, network: Network, label: str, key: str) -> str | None:
    """Find someone by typing. Only the best matches go to the browser. Returns their id."""
    typed = st.text_input(
        label,
        placeholder="Type a name or an id",
        icon=":material/search:",
        live=True,
        **kept(opened, key),
    )
    if not typed.strip():
        return None
    found = search_people(network, typed)
    if not len(found):
        st.caption("Nobody matches. Try a part of the name.")
        return None
    labels = {network.people.ids[p]: network.label(p) for p in found[:_MATCHES_OFFERED]}
    more = ", of which the first are offered" if len(found) > len(labels) else ""
    return st.selectbox(
        f"{len(found):,} {'match' if len(found) == 1 else 'matches'}{more}",
        list(labels),
        format_func=labels.__getitem__,
        **kept(opened, (key, typed)),
    )
