"""Drive the app without a browser."""

import json
import re
from html import unescape

import pandas as pd
from streamlit.components.v2.bidi_component.main import _make_trigger_id
from streamlit.testing.v1 import AppTest

from kinship.ui.opened import Opened
from kinship.ui.session import Visit
from tests.shared import ROOT


def visit(page="open", *inputs, view=None):
    app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=300)
    app.session_state["visit"] = Visit(Opened(list(map(str, inputs))) if inputs else None)
    return go(run(app), page, view)


def reloaded(app):
    """A new session of the same visit, at the same address."""
    again = AppTest.from_file(str(ROOT / "app.py"), default_timeout=300)
    again.session_state["visit"] = app.session_state["visit"]
    again.query_params.update(app.query_params)
    return run(again)


def go(app, page, view=None):
    if page != "open" or not app.title[0].value.startswith("Kinship"):
        run(app.button(key=f"page-{page}").click())
    return run(app.segmented_control[0].set_value(view)) if view else app


def run(app_or_widget):
    app = app_or_widget.run()
    assert not app.exception
    return app


def opened(app):
    return app.session_state["visit"].opened


def labelled(widgets, label):
    return next(widget for widget in widgets if widget.label.startswith(label))


def upload(app, label="", **files):
    named = [(name.replace("_", "."), content, "text/plain") for name, content in files.items()]
    box = labelled(app.file_uploader, label)
    return run(box.set_value(named if box.accept_multiple_files else named[0]))


def _clickables(app):
    found = ((each.proto.id, json.loads(each.proto.json)) for each in app.get("bidi_component"))
    return [(key, data) for key, data in found if "markup" in data]


def _text(markup):
    return " ".join(unescape(re.sub("<[^>]*>", " ", markup)).split())


def words(app):
    """All that the page shows as plain text outside its figures, with single spaces."""
    blocks = [block.proto.body for block in app.get("html") if "<style>" not in block.proto.body]
    blocks += [data["markup"] for _, data in _clickables(app) if not data["view"]]
    return _text(" ".join(blocks))


def diagrams(app):
    return [data["markup"] for _, data in _clickables(app) if data["view"]]


def tables(app):
    """Each table as it is shown: its headings, and its cells as text."""
    found = []
    for _, data in _clickables(app):
        if rows := re.findall("<tr.*?</tr>", data["markup"], re.DOTALL):
            head, *body = (
                [*map(_text, re.findall("<t[hd].*?</t[hd]>", r, re.DOTALL))] for r in rows
            )
            found.append(pd.DataFrame(body, columns=head))
    return found


def click(app, text, kind=None, number=0):
    """Click a button of our own by its words, or with `kind` a mark in a figure by its value."""
    found = []
    for key, data in _clickables(app):
        for each, value, inner in re.findall(
            r'data-(person|couple|pick|act)="([^"]*)"[^>]*>(?=(.*?)(?:</button>|$))',
            data["markup"],
            re.DOTALL,
        ):
            marked = kind == each and unescape(value) == text
            if marked or (kind is None and not data["view"] and _text(inner).startswith(text)):
                found.append((key, {"kind": each, "value": unescape(value)}))
    key, value = found[number]
    states = app._tree.get_widget_states()
    trigger = states.widgets.add(id=_make_trigger_id(key, "events"))
    trigger.json_trigger_value = json.dumps([{"event": "click", "value": value}])
    app._run(states)
    assert not app.exception
    return app


def answer(app):
    """Click the first mend that is offered."""
    markup = "".join(data["markup"] for _, data in _clickables(app))
    return click(app, _text(re.search('class="answer"[^>]*>(.*?)</button>', markup)[1]))


def command(app, number=0):
    return app.code[number].value
