"""What a researcher comes to do, in Chromium, in at most eight clicks once the file is open."""

import re
from contextlib import contextmanager
from xml.etree import ElementTree

import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.shared import shared
from tests.ui.chromium import serving, tab

VILLAGE = """\
id,name,sex,father,mother,spouses
1,Tamo,M,,,2
2,Ina,F,,,
3,Rui,M,1,2,
4,Ana,F,1,2,
5,Kel,M,,4,6
6,Mira,F,3,,
"""


@pytest.fixture(scope="module")
def village(tmp_path_factory):
    (path := tmp_path_factory.mktemp("field") / "village.csv").write_text(VILLAGE)
    return path


@pytest.fixture(scope="module")
def address(village):
    with serving("kinship app", village) as address:
        yield address


@contextmanager
def journey(browser, address, file=None):
    with tab(browser, address) as visitor:
        visitor.sees("Read 6 people")
        if file:
            visitor.drop(file)
            visitor.click("Another genealogy")
            visitor.sees(re.compile(f"{file.name}\\s+[0-9,]+ people"))
        visitor.clicks = 0
        yield visitor
        assert visitor.clicks <= 8


def test_from_victoria_and_albert_to_a_figure_for_print_and_on_to_another_couple(
    browser, address, tmp_path
):
    with journey(browser, address, shared("data/gedcom/royal92.ged")) as visitor:
        page, heading = visitor.page, visitor.page.locator("h3.kj-text")
        royal = re.compile(r"Victoria Hanover \(I1\) and Albert Augustus Charles \(I2\)")
        visitor.look("1-open")
        visitor.go("Two people")
        visitor.type("First person", "Victoria")
        first = page.locator(".match").first
        expect(first).to_contain_text(re.compile(r"\(I1\).*1819–1901.*child of Edward"))
        expect(heading).not_to_contain_text("Victoria")
        visitor.look("1-search")
        visitor.click(first)
        visitor.click("Or the spouse, Albert")
        expect(heading).to_contain_text(royal)
        visitor.click(page.get_by_text("Black and white"))
        visitor.click(page.get_by_text("Years", exact=True))
        expect(page.locator(".figure > svg")).to_contain_text("1819–1901")
        visitor.look("1-figure")
        drawing = visitor.download("SVG", tmp_path)
        assert drawing.name.startswith("Victoria-Hanover-I1-and-Albert")
        assert "1819–1861" in "".join(ElementTree.parse(drawing).getroot().itertext())
        with Image.open(visitor.download("PNG for print", tmp_path)) as picture:
            red, green, blue = picture.convert("RGB").split()
            assert picture.width > 2000 and red == green == blue
        assert visitor.clicks <= 8

        visitor.clicks = 0  # The second journey begins where the first has ended.
        visitor.click(page.locator("td [data-person]"))
        expect(page.get_by_role("heading", level=1)).to_have_text("Person")
        visitor.sees(re.compile(r"A junction of \d+ couples"))
        junction = heading.inner_text()
        visitor.look("2-junction")
        visitor.click(page.locator("tr", has_not_text="(I1)").locator("[data-couple]"))
        expect(heading).not_to_contain_text(royal)
        expect(page.locator("table")).to_contain_text(junction)
        visitor.look("2-other-couple")
        visitor.back()
        expect(heading).to_have_text(junction)
        visitor.click("Back")
        expect(heading).to_contain_text(royal)
        assert re.fullmatch(r"\?at=\d+", page.evaluate("location.search"))


def test_from_the_commonest_parakana_marriage_to_its_couples_and_to_chance(browser, address):
    with journey(browser, address, shared("data/kinsources/parakana.paj")) as visitor:
        page = visitor.page
        visitor.go("Marriage rules")
        commonest = re.search(
            r"commonest type is (\w+),[^;]* with (\d+) couples",
            page.get_by_text("The commonest type is").inner_text(),
        )
        kind, couples = commonest[1], int(commonest[2])
        visitor.look("3-census")
        visitor.click(page.locator(".figure [data-pick]"))
        expect(page.get_by_role("button", name=f"{kind}: {couples} couples")).to_be_visible()
        listed = page.locator("table").first.locator("[data-couple]")
        assert len({link.get_attribute("data-couple") for link in listed.all()}) == couples
        visitor.click("Is it more than chance?")
        visitor.sees(f"{kind} is more than chance")
        visitor.look("3-chance")


def test_how_related_each_village_is(browser, address):
    with journey(browser, address) as visitor:
        visitor.click("Society")
        visitor.sees("600 people")
        visitor.look("4-couples")
        visitor.go("Relatedness")
        visitor.choose("Group people by", "village")
        visitor.sees("0.0347 for two people of the same village")
        expect(visitor.page.locator("table").first).to_contain_text("Lakeshore")
        visitor.look("4-villages")
        visitor.click(visitor.page.locator(".figure [data-pick]"))
        visitor.sees(re.compile("pairs of kin within"))
        visitor.look("4-cell")


def test_edit_the_file_reload_and_carry_on(browser, address, village):
    with journey(browser, address) as visitor:
        page = visitor.page
        visitor.choose("Meaning 2", "attribute")
        visitor.go("Two people")
        visitor.sees("5 and 6: mother's brother's daughter")
        visitor.click(page.get_by_text("Black and white"))
        village.write_text(VILLAGE.replace("6,Mira,F,3,", "6,Mira,F,,"))
        visitor.sees("village.csv has changed")
        page.reload()
        visitor.sees("5 and 6: mother's brother's daughter")
        expect(page.get_by_label("Black and white")).to_be_checked()
        visitor.look("5-changed")
        visitor.click("Read it again")
        visitor.go("Couples")
        expect(page.locator(".kj-cards")).to_contain_text("Related couples0")
        expect(page.locator("table")).not_to_contain_text("Mira")  # The correction holds.
        with tab(browser, page.url) as other:  # The address gives another visitor nothing.
            expect(other.page.get_by_role("heading", level=1)).to_have_text("Kinship junctions")
            expect(other.page.get_by_role("button", name="Undo my corrections")).to_be_disabled()
