import re

import numpy as np
import pytest

from kinship.drawing.heat_map import Axis, heat_map


@pytest.mark.parametrize("most", [1e-9, 0.0384, 1, 7000])
def test_more_is_always_darker_in_black_and_white(most):
    values, columns = np.linspace(0, most, 12)[None], Axis("Across", list("abcdefghijkl"))
    drawing = heat_map("Title", Axis("Down", ["row"]), columns, values, "Unit")
    fills = re.findall(r'</title><rect [^>]*fill="([^"]*)" stroke', drawing)
    colours = np.array([list(bytes.fromhex(fill[1:])) for fill in fills[1:]])
    assert fills[0] == "white" and len(colours) == 11
    assert (np.diff(colours @ (0.3, 0.59, 0.11)) < -5).all()
    assert all(f">{words}<" in drawing for words in ("Across", "Down", "Unit"))
