"""What a figure's SVG shows."""

import re
from xml.etree import ElementTree

from kinship.drawing import svg


def placed(figure):
    """Each element with where its origin is on the sheet."""
    waiting = [(ElementTree.fromstring(figure.svg), 0.0, 0.0)]
    for element, x, y in waiting:
        if moved := re.match(r"translate\((\S+) (\S+)\)", element.get("transform", "")):
            x, y = x + float(moved[1]), y + float(moved[2])
        yield element, x, y
        waiting += [(child, x, y) for child in element]


def places(figure):
    return {e.get("data-person"): (x, y) for e, x, y in placed(figure) if e.get("data-person")}


def texts(figure):
    return [e.text for e, _, _ in placed(figure) if e.tag.endswith("}text")]


def hops(figure):
    return len(re.findall(r"H[\d.]+a", figure.svg))


def is_grey(figure):
    paints = {e.get(kind) for e, _, _ in placed(figure) for kind in ("fill", "stroke")}
    return all(p[1:3] == p[3:5] == p[5:] for p in paints - {None, "none", "white", "black"})


def clipped(figure):
    """The people and the level texts that reach beyond the sheet."""
    (width, height), beyond = figure.size, []
    for element, x, y in placed(figure):
        if element.get("data-person") and element.tag.endswith("}g"):
            reach = max([12, *(0.4 * svg.text_width(t.text) for t in element.iterfind("{*}text"))])
            if not (reach <= x <= width - reach and 12 <= y <= height - 12):
                beyond.append(element.get("data-person"))
        elif element.tag.endswith("}text"):
            x, y = x + float(element.get("x")), y + float(element.get("y"))
            if not (0 <= x <= width and 8 <= y <= height - 3):
                beyond.append(element.text)
    return beyond
