"""Finding people by name."""

import pytest

import kinship
from tests.families import family


def test_namesakes_are_all_counted():
    network = family(" ".join(f"{n},Ana,{n - 1 or ''}" for n in range(1, 5001)), "id,name,mother")
    with pytest.raises(kinship.UsageError, match=r"Ana \(8\) and 4,992 more"):
        kinship.person(network, of="Ana")
