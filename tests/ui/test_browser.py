"""What only a browser can show: uploads, downloads, text as text, panning, zooming and Stop."""

import socket
import tomllib

import openpyxl
import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.families import run
from tests.shared import CASES, ROOT, shared
from tests.ui.chromium import serving, tab


@pytest.fixture(scope="module")
def address():
    with serving("streamlit run") as address:
        yield address


def test_from_a_field_workbook_to_a_diagram_and_a_workbook(browser, address, tmp_path):
    with tab(browser, address) as visitor:
        page = visitor.page
        visitor.look("0-first")
        visitor.drop(CASES / "field-workbook.xlsx")
        visitor.sees("Read 7 people")
        visitor.sees("99 is cited")
        page.reload()
        visitor.sees("Read 7 people")
        visitor.look("0-open")
        visitor.go("Couples")
        visitor.click("Diagram")
        visitor.sees("mother's brother's daughter; first cousin.")
        expect(page.locator(".figure > svg").get_by_text("LCA", exact=True)).to_have_count(2)
        assert "Mira" in visitor.download("SVG", tmp_path).read_text("utf-8")
        with Image.open(visitor.download("PNG for print", tmp_path)) as picture:
            assert picture.width > 2000
            assert round(picture.info["dpi"][0]) == 600
        assert "field-workbook.xlsx" in visitor.download("Save my work", tmp_path).read_text()
        visitor.go("Export")
        book = openpyxl.load_workbook(visitor.download("Workbook", tmp_path))
    header, *rows = book["junctions"].values
    cells = [dict(zip(header, row, strict=True)) for row in rows]
    assert [(c["spouse_1"], c["spouse_2"], c["junction"], c["kin_type"]) for c in cells] == [
        ("5", "6", "1", "MBD"),
        ("5", "6", "2", "MBD"),
    ]


def test_names_show_exactly_as_typed(browser, address):
    with tab(browser, address) as visitor:
        page = visitor.page
        visitor.drop(CASES / "text-stays-text.csv")
        visitor.sees("Read 3 people")
        visitor.drop(CASES / "cycle.csv")
        visitor.sees("What about cycle.csv?")
        visitor.click("Cancel")
        visitor.go("Two people")
        couple = '<b>Bold</b> & *star* [x](y) (2) and Ana "Nina" {a|b}\\ (3)'
        expect(page.locator("h3.kj-text")).to_contain_text(couple)
        expect(page.locator(".figure > svg > title")).to_have_text(couple)
        visitor.click(page.locator(".figure [data-person='1']"))
        expect(page.locator("h3.kj-text")).to_have_text("=1+1 (1)")
        expect(page.locator("table").first).to_contain_text("<b>Bold</b> & *star* [x](y) (2)")


def test_a_tree_zooms_and_pans_and_a_drag_is_no_click(browser, address):
    with tab(browser, address) as visitor:
        page = visitor.page
        visitor.click("Habsburgs")
        visitor.go("Family tree")
        visitor.look("0-tree")

        def seen():
            return [*map(float, page.locator(".figure > svg").get_attribute("viewBox").split())]

        whole = seen()
        for _ in range(3):
            page.get_by_role("button", name="Zoom in").click()
        near = seen()
        assert near[2] < whole[2] / 3
        box = page.locator(".figure").bounding_box()
        x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        page.mouse.move(x, y)
        page.mouse.down()
        page.mouse.move(x, y - 60, steps=3)
        page.mouse.up()
        assert seen()[1] > near[1] and seen()[2] == near[2]
        page.get_by_role("button", name="Show it all").click()
        assert seen() == pytest.approx(whole)
        visitor.click(page.locator(".figure [data-person='leopold1']"))
        expect(page.locator("h3.kj-text")).to_have_text("Leopold I (leopold1)")


def test_a_deep_census_stops_and_stays_stopped(browser, address):
    with tab(browser, address) as visitor:
        page = visitor.page
        visitor.drop(shared("data/kinsources/surui.paj"))
        visitor.sees("See the couples")
        visitor.go("Marriage rules")
        visitor.type("Depths", "9,9,9")
        page.keyboard.press("Enter")
        page.get_by_role("button", name="Go on all the same").click()
        visitor.click("Stop this")
        visitor.sees("This was stopped")
        visitor.go("Export")
        visitor.go("Marriage rules")
        visitor.sees("This was stopped")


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
