"""The whole journey, in headless Chromium, against a server on this machine."""

import os
import shutil
import socket
import subprocess
import sys
import time
import tomllib
from contextlib import contextmanager
from urllib.parse import urlsplit

import openpyxl
import pytest
from PIL import Image
from playwright.sync_api import expect, sync_playwright

from tests.families import run
from tests.shared import CASES, ROOT

PATIENCE = 240_000
STARTS = {
    "kinship app": lambda port: ["kinship", "app", "--no-browser", "--port", port],
    "streamlit run": lambda port: [
        *("streamlit", "run", "app.py", "--server.headless=true", f"--server.port={port}")
    ],
}


@pytest.fixture(scope="module")
def browser():
    names = ("chromium", "chromium-browser", "google-chrome")
    program = next(filter(None, map(shutil.which, names)), None)
    if not program:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium is not on the PATH")
    expect.set_options(timeout=PATIENCE)
    with sync_playwright() as playwright:
        quiet = ["--disable-background-networking", "--disable-component-update"]
        yield playwright.chromium.launch(executable_path=program, args=quiet)


@contextmanager
def serving(browser, start, *files):
    """A page of a new server. In the end, it must have asked nothing of any other host."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    command = [sys.executable, "-m", *STARTS[start](str(port)), *map(str, files)]
    server = subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, text=True)
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    page.set_default_timeout(PATIENCE)
    elsewhere = []

    def only_here(route):
        if urlsplit(route.request.url).hostname == "127.0.0.1":
            return route.continue_()
        elsewhere.append(route.request.url)
        return route.abort()

    page.route("**/*", only_here)
    try:
        for _ in range(600):
            with socket.socket() as client:
                if server.poll() is not None or not client.connect_ex(("127.0.0.1", port)):
                    break
            time.sleep(0.1)
        page.goto(f"http://127.0.0.1:{port}")
        yield page
    finally:
        page.close()
        server.terminate()
        said = server.communicate(timeout=60)[0]
    assert elsewhere == []
    assert f"URL: http://127.0.0.1:{port}" in said
    assert "Network URL" not in said


def go(page, title):
    page.get_by_test_id("stSidebarNav").get_by_role("link", name=title).click()
    expect(page.get_by_role("heading", name=title, level=1)).to_be_visible()
    settle(page)


def settle(page):
    expect(page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")


def download(page, label, folder):
    settle(page)
    with page.expect_download() as arriving:
        page.get_by_role("button", name=label).click()
    arriving.value.save_as(path := folder / arriving.value.suggested_filename)
    return path


def test_from_a_field_workbook_to_a_diagram_and_a_workbook(browser, tmp_path):
    with serving(browser, "streamlit run") as page:
        page.locator("input[type=file]").set_input_files(CASES / "field-workbook.xlsx")
        expect(page.get_by_text("Read 7 people")).to_be_visible()
        expect(page.get_by_text("99 is cited")).to_be_visible()
        go(page, "Overview")
        go(page, "Couples")
        diagram, table = page.locator(".kj-figure svg"), page.get_by_test_id("stDataFrame").first
        expect(diagram).to_contain_text("Mira")
        for row, heading in (2, "Wife."), (1, "Mother's brother's daughter; first cousin."):
            box = table.bounding_box()
            page.mouse.click(box["x"] + 16, box["y"] + 35 * row + 17, delay=50)
            expect(page.locator("p.kj-text").first).to_have_text(heading)
            settle(page)
        expect(diagram.get_by_text("LCA", exact=True)).to_have_count(2)

        assert "Mira" in download(page, "SVG", tmp_path).read_text("utf-8")
        with Image.open(download(page, "PNG for print", tmp_path)) as picture:
            assert picture.width > 2000
            assert round(picture.info["dpi"][0]) == 600
        go(page, "Export")
        book = openpyxl.load_workbook(download(page, "Workbook", tmp_path))
    header, *rows = book["junctions"].values
    cells = [dict(zip(header, row, strict=True)) for row in rows]
    assert [(c["spouse_1"], c["spouse_2"], c["junction"], c["kin_type"]) for c in cells] == [
        ("5", "6", "1", "MBD"),
        ("5", "6", "2", "MBD"),
    ]


def test_names_show_exactly_as_typed(browser):
    with serving(browser, "kinship app", CASES / "text-stays-text.csv") as page:
        expect(page.get_by_text("Read 3 people")).to_be_visible()
        go(page, "Couples")
        couple = '<b>Bold</b> & *star* [x](y) (2) and Ana "Nina" {a|b}\\ (3)'
        expect(page.locator("h3.kj-text")).to_have_text(couple)
        expect(page.locator(".kj-figure svg > title")).to_have_text(couple)
        expect(page.locator(".kj-figure text", has_text="=1+1")).to_be_visible()
        go(page, "Person")
        expect(page.locator("h3.kj-text")).to_have_text("=1+1 (1)")


def test_the_settings_keep_the_app_private():
    from starlette.formparsers import MultiPartParser

    from kinship.ui.privacy import keep_private

    settings = tomllib.loads((ROOT / ".streamlit/config.toml").read_text("utf-8"))
    assert settings["server"]["address"] == "127.0.0.1"
    assert settings["server"]["showEmailPrompt"] is False
    assert settings["browser"]["gatherUsageStats"] is False
    keep_private()
    assert MultiPartParser.spool_max_size > settings["server"]["maxUploadSize"] * 2**20


def test_a_missing_file_or_a_busy_port_is_said_before_starting():
    assert run("app", "missing.xlsx").status == 1
    with socket.create_server(("127.0.0.1", 0)) as busy:
        assert "another --port" in run("app", "--port", busy.getsockname()[1]).err
