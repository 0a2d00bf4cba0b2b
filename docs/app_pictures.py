"""Make the pictures of the app's tutorial, from the samples: python -m docs.app_pictures"""

import io
import re
from pathlib import Path

from PIL import Image

import kinship
from kinship.ui.clicks import FOLDER
from tests.ui.chromium import Visitor, launched, serving, tab

HERE = Path(__file__).parent
_SIZE, _COLOURS = (1280, 860), 200


def save(visitor: Visitor, name: str) -> None:
    visitor.page.mouse.move(0, 0)
    visitor.settle()
    with Image.open(io.BytesIO(visitor.page.screenshot())) as picture:
        few = picture.convert("RGB").quantize(
            _COLOURS, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE
        )
        few.save(HERE / f"{name}.png", optimize=True)


def welcome() -> None:
    """The figure on the app's first screen, which must not wait for any code to be compiled."""
    darwins = kinship.read("sample:darwins")
    report = kinship.relate(darwins, "Charles Darwin", "Emma Wedgwood", label=["name", "years"])
    (FOLDER / "welcome.svg").write_text(report.figures()[0].svg + "\n", "utf-8")


def tour(visitor: Visitor) -> None:
    page = visitor.page
    visitor.click("Habsburgs")
    visitor.click("Diagram")
    save(visitor, "app")
    visitor.go("Open")
    visitor.click("Society")
    visitor.click(page.locator(".figure [data-pick]"))
    save(visitor, "app-couples")
    visitor.click("Diagram")
    visitor.click(page.locator("td [data-person]"))
    save(visitor, "app-person")
    visitor.go("Marriage rules")
    visitor.click("Is it more than chance?")
    visitor.click("Reshuffle within village and 5 years of birth")
    visitor.sees(re.compile("MBD is more than chance"))
    save(visitor, "app-chance")
    visitor.go("Relatedness")
    visitor.choose("Group people by", "village")
    save(visitor, "app-villages")


if __name__ == "__main__":
    welcome()
    with (
        launched() as browser,
        serving("kinship app") as address,
        tab(browser, address, _SIZE) as one,
    ):
        tour(one)
