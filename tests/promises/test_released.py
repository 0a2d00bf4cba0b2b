"""A program written against a release keeps working in every later one."""

from pathlib import Path

import pytest

from .names import signature_facts
from .surface import broken, surface

RELEASED = Path(__file__).with_name("released")


@pytest.fixture(scope="module")
def present():
    return surface()


def test_the_first_release_is_frozen():
    assert (RELEASED / "0.1.0.txt").read_text(encoding="utf-8")


@pytest.mark.parametrize("frozen", sorted(RELEASED.glob("*.txt")), ids=lambda path: path.stem)
def test_all_that_was_released_still_holds(frozen, present):
    lost = broken(frozen.read_text(encoding="utf-8").splitlines(), present)
    advice = f"Release {frozen.stem} promised these. Mend the code, and leave the list as it is:"
    assert not lost, "\n".join([advice, *lost])


@pytest.mark.parametrize(
    ("later", "compatible"),
    [
        pytest.param(lambda a, b=1, c=2: None, True, id="new optional"),
        pytest.param(lambda a=0, b=1: None, True, id="no longer required"),
        pytest.param(lambda a, b=1, *, c: None, False, id="new required"),
        pytest.param(lambda a, b: None, False, id="now required"),
        pytest.param(lambda a: None, False, id="removed"),
        pytest.param(lambda x, b=1: None, False, id="renamed"),
        pytest.param(lambda a, c=2, b=1: None, False, id="moved"),
        pytest.param(lambda a, *, b=1: None, False, id="only by name"),
        pytest.param(lambda a, /, b=1: None, False, id="only by position"),
        pytest.param(lambda a, b=2: None, False, id="other default"),
    ],
)
def test_a_signature_may_only_grow(later, compatible):
    promised = signature_facts("f", lambda a, b=1: None)
    assert (not broken(promised, signature_facts("f", later))) == compatible
