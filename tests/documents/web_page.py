"""Reading a gallery's web page back."""

import json
import re


def snippets(page, figure="<figure"):
    """Return what "Copy TikZ" copies, for each figure whose tag starts with `figure`."""
    pieces = json.loads(re.search('<script id="tikz".*?>(.*?)</script>', page)[1])
    buttons = re.findall(rf'{figure}.*?<button value="(.*?)"', page, re.S)
    return ["".join(pieces[int(k, 16)] for k in numbers.split()) for numbers in buttons]


def strokes(svg):
    """Return the fill, the pen, the dashes and the points of each piece of an SVG's paths."""
    found = []
    for tag in re.findall("<path .*?>", svg):
        given = dict(re.findall(r'([\w-]+)="(.*?)"', tag))
        *shift, unit = map(float, re.findall(r"-?[\d.]+", given.get("transform", "1")))
        x, y = shift or (0, 0)
        sizes = f"{given.get('stroke-width', '')} {given.get('stroke-dasharray', '')}".split()
        for piece in given["d"].split("M")[1:]:
            numbers = [unit * float(k) for k in re.findall(r"-?[\d.]+", piece)]
            points = [k + (y if n % 2 else x) for n, k in enumerate(numbers)]
            pen = [unit * float(size) for size in sizes]
            found.append([given.get("fill", "none"), re.sub("[^CZ]", "", piece), *pen, *points])
    return found
