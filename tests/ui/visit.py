"""Drive the app without a browser."""

import re
from html import unescape

from streamlit.testing.v1 import AppTest

from kinship.options.reading import ReadOptions
from kinship.ui.session import Opened
from tests.shared import ROOT

PAGES = sorted(path.stem for path in (ROOT / "kinship/ui/pages").glob("[a-z]*.py"))


def visit(page="open", *inputs):
    app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=300)
    if inputs:
        app.session_state["opened"] = Opened.read(list(map(str, inputs)), ReadOptions())
    return go(run(app), page)


def go(app, page):
    return run(app.switch_page(f"kinship/ui/pages/{page}.py"))


def run(app_or_widget):
    app = app_or_widget.run()
    assert not app.exception
    return app


def labelled(widgets, label):
    return next(widget for widget in widgets if widget.label.startswith(label))


def words(app):
    """All that the page shows as plain text, with single spaces."""
    blocks = [block.proto.body for block in app.get("html") if "<style>" not in block.proto.body]
    return " ".join(unescape(re.sub("<[^>]*>", " ", " ".join(blocks))).split())


def diagrams(app):
    return [block.value for block in app.markdown if "<svg" in block.value]
