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
# True once the page has stood still for a moment, with no run under way.
_SETTLED = """() => {
    const state = document.querySelector("[data-testid=stApp]")?.dataset.testScriptState
    if (state !== "notRunning" || !window.stillSince) window.stillSince = Date.now()
    return Date.now() - window.stillSince > 350
}"""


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
        for _ in range(600):
            with socket.socket() as client:
                if server.poll() is not None or not client.connect_ex(("127.0.0.1", port)):
                    break
            time.sleep(0.1)
        yield f"http://127.0.0.1:{port}"
    finally:
        server.terminate()
        said = server.communicate(timeout=60)[0]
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
    try:
        page.goto(address)
        expect(page.get_by_role("heading", level=1)).to_be_visible()
        yield Visitor(page)
    finally:
        page.close()
    assert elsewhere == [] and faults == []


class Visitor:
    """Counts clicks. With KINSHIP_SCREENS naming a folder, `look` saves the page in both themes."""

    def __init__(self, page):
        self.page, self.clicks = page, 0

    def settle(self):
        self.page.evaluate("window.stillSince = 0")
        self.page.wait_for_function(_SETTLED, polling=50)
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
