import os

import pytest

from tests.ui.chromium import PROGRAM, launched


@pytest.fixture(scope="module")
def browser():
    if not PROGRAM:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium is not on the PATH")
    with launched() as chromium:
        yield chromium
