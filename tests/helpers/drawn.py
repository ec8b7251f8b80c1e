"""Parsing of a figure's SVG into its visible elements."""

import re
from typing import NamedTuple
from xml.etree import ElementTree

import sympy

from klfig.scene.bounds import CM


class Element(NamedTuple):
    tag: str
    role: str
    part: str
    text: str  # Subscripts and superscripts are written as in t_(N) and t^(2).
    paths: list  # Each path is a list of points, with y upward.
    attributes: dict


def _text(element):
    text, height = "", 0.0
    for span in element:
        height -= float(span.get("dy", 0))
        script = "" if abs(height) < 0.01 else "^" if height > 0 else "_"
        letters = "".join(span.itertext())
        text += f"{script}({letters})" if script else letters
    return text


def elements(figure):
    """Return the elements of a figure's SVG, with their coordinates in the figure's units."""
    unit = figure._drawing.scene.unit * CM

    def point(x, y):
        return round(float(x) / unit, 2), round(-float(y) / unit, 2)

    found = []
    for each in ElementTree.fromstring(figure.svg()):
        tag, get = each.tag.partition("}")[2], each.get
        if tag == "path":
            numbers = [re.findall(r"-?[\d.]+", path) for path in get("d").split("M")[1:]]
            paths = [list(map(point, some[::2], some[1::2])) for some in numbers]
        elif tag != "title":
            paths = [[point(get("x") or get("cx"), get("y") or get("cy"))]]
        else:
            continue
        found.append(
            Element(tag, get("class"), get("data-part", ""), _text(each), paths, each.attrib)
        )
    return found


def having(figure, **wanted):
    return [e for e in elements(figure) if all(getattr(e, k) == v for k, v in wanted.items())]


def texts(figure, role):
    return {each.part: each.text for each in having(figure, tag="text", role=role)}


def value(text):
    """Parse a displayed polynomial into a SymPy expression."""
    text = re.sub(r"([tq])(?:\^\(([^)]*)\))?(_\(N\))?", r" \1\3**(\2)", text.replace("−", "-"))
    text = text.replace("**()", "").replace("_(N)", "_N")
    return sympy.parse_expr(text.strip(), transformations="all")


def inside(polygon, x, y):
    sides = zip(polygon, [*polygon[1:], polygon[0]], strict=True)
    return (
        sum(
            (a < x + 0.01) != (c < x + 0.01) and b + (d - b) * (x + 0.01 - a) / (c - a) > y
            for (a, b), (c, d) in sides
        )
        % 2
        == 1
    )
