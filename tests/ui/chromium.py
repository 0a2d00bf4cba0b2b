"""Drive the app in headless Chromium, against a server on this machine."""

import os
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlsplit

from playwright.sync_api import expect, sync_playwright
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

from tests.shared import ROOT

PATIENCE = int(os.environ.get("KINSHIP_PATIENCE", 240)) * 1000
STARTS = {
    "kinship app": lambda port: ["kinship", "app", "--no-browser", "--port", port],
    "streamlit run": lambda port: [
        *("streamlit", "run", "app.py", "--server.headless=true", f"--server.port={port}")
    ],
}
PROGRAM = next(
    filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), ""
)
# Lets the page do what it has queued, and then tells whether it shows a finished run.
_DRAWN = """async () => {
    for (const turn of [setTimeout, requestAnimationFrame, requestAnimationFrame, setTimeout])
        await new Promise(done => turn(done))
    return document.querySelector("[data-testid=stApp]")?.dataset.testScriptState === "notRunning"
}"""


def _until(condition, what):
    deadline = time.monotonic() + PATIENCE / 1000
    while not condition():
        assert time.monotonic() < deadline, f"Waited in vain for {what}"
        time.sleep(0.05)


def _listens(port):
    with socket.socket() as client:
        return not client.connect_ex(("127.0.0.1", port))


@contextmanager
def launched():
    expect.set_options(timeout=PATIENCE)
    with sync_playwright() as playwright:
        quiet = ["--disable-background-networking", "--disable-component-update"]
        yield playwright.chromium.launch(executable_path=PROGRAM, args=quiet)


@contextmanager
def serving(start, *files):
    """The address of a new server."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    command = [sys.executable, "-m", *STARTS[start](str(port)), *map(str, files)]
    server = subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, text=True)
    try:
        _until(lambda: server.poll() is not None or _listens(port), "the server to listen")
        yield f"http://127.0.0.1:{port}"
    finally:
        server.terminate()
        said = server.communicate(timeout=PATIENCE / 1000)[0]
    assert f"URL: http://127.0.0.1:{port}" in said
    assert "Network URL" not in said


@contextmanager
def tab(browser, address, size=(1366, 768)):
    """A new visitor. In the end, their browser must have asked nothing of any other host."""
    page = browser.new_page(viewport={"width": size[0], "height": size[1]})
    page.set_default_timeout(PATIENCE)
    elsewhere, faults = [], []
    page.route(
        lambda url: urlsplit(url).hostname != "127.0.0.1",
        lambda route: elsewhere.append(route.request.url) or route.abort(),
    )
    page.on("pageerror", faults.append)
    visitor = Visitor(page)
    try:
        page.goto(address)
        expect(page.get_by_role("heading", level=1)).to_be_visible()
        visitor.settle()
        yield visitor
    finally:
        page.close()
    assert elsewhere == [] and faults == []


class Visitor:
    """Counts clicks. With KINSHIP_SCREENS naming a folder, `look` saves the page in both themes."""

    def __init__(self, page):
        self.page, self.clicks, self._run = page, 0, "finished"
        page.on("websocket", self._overhear)

    def _overhear(self, connection):
        """The page looks idle until a busy server begins the run that it has asked for."""

        endings = {ForwardMsg.FINISHED_SUCCESSFULLY: True}

        def sent(frame):
            message = BackMsg.FromString(frame)
            if message.HasField("rerun_script") and not message.rerun_script.is_auto_rerun:
                self._run, part = "asked", message.rerun_script.fragment_id
                endings[ForwardMsg.FINISHED_FRAGMENT_RUN_SUCCESSFULLY] = bool(part)

        def received(frame):
            message = ForwardMsg.FromString(frame)
            if message.HasField("new_session") and self._run == "asked":
                self._run = "begun"
            elif message.HasField("script_finished") and self._run == "begun":
                self._run = "finished" if endings.get(message.script_finished) else "asked"

        connection.on("framesent", sent)
        connection.on("framereceived", received)

    def settle(self):
        def drawn():
            return self.page.evaluate(_DRAWN) and self._run == "finished"

        # Twice, as the run may have finished while the first look was on its way back.
        _until(lambda: drawn() and drawn(), "the page's run to finish")
        assert not self.page.get_by_test_id("stException").count()

    def click(self, what):
        if isinstance(what, str):
            what = self.page.get_by_role("button", name=what)
        what.first.click()
        self.clicks += 1
        self.settle()

    def go(self, title):
        self.click(self.page.get_by_test_id("stSidebar").get_by_role("button", name=title))
        expect(self.page.get_by_role("heading", level=1)).to_have_text(
            "Kinship junctions" if title == "Open" else title
        )

    def back(self):
        """The browser's own button, after which the page asks for a run in its own time."""
        self._run = "due"
        self.page.go_back()
        self.settle()

    def type(self, label, text):
        box = self.page.get_by_role("textbox", name=label).or_(
            self.page.get_by_role("searchbox", name=label)
        )
        box.click()
        self.clicks += 1
        box.fill(text)

    def choose(self, label, option):
        self.click(box := self.page.get_by_role("combobox", name=label))
        box.fill(option)
        self.click(self.page.get_by_role("option", name=option, exact=True))

    def drop(self, path):
        self.page.locator("input[type=file]").first.set_input_files(path)
        self.clicks += 1
        self.settle()

    def download(self, label, folder):
        with self.page.expect_download() as arriving:
            self.page.get_by_role("button", name=label).first.click()
        self.clicks += 1
        arriving.value.save_as(path := folder / arriving.value.suggested_filename)
        return path

    def sees(self, text):
        expect(self.page.get_by_text(text).first).to_be_visible()
        self.settle()

    def look(self, name):
        if folder := os.environ.get("KINSHIP_SCREENS"):
            for theme in ("dark", "light"):
                self.page.emulate_media(color_scheme=theme)
                self.settle()
                self.page.screenshot(path=Path(folder) / f"{name}-{theme}.png")
