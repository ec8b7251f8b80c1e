"""Shared helpers that run TeX, read PDFs and compare images."""

import os
import re
import subprocess
from contextlib import closing
from itertools import product
from pathlib import Path

import pypdfium2
import pytest
from PIL import Image, ImageChops, ImageFilter, ImageOps

from klfig.maths.words import all_words, leq

ROOT = Path(__file__).resolve().parents[2]
CASES = [None, 1, 2, 3]

needs = pytest.mark.needs
needs_tex = needs("pdflatex", "tikz.sty")
ENGINES = [
    pytest.param("pdflatex", marks=needs_tex),
    pytest.param("xelatex", marks=needs("xelatex", "tikz.sty")),
    pytest.param("lualatex", marks=needs("lualatex", "tikz.sty", "luaotfload.sty")),
]

# The two macros that a preamble like Shigechi's defines; it has none of klfig's TikZ styles.
# This \linkpattern prints OWN, so that a test can tell it from klfig's definition.
OWN_MACROS = r"""
\newcommand\tikzpic[1]{\raisebox{-1ex}{\begin{tikzpicture}#1\end{tikzpicture}}}
\newcommand\linkpattern[5]{\draw (0,0) -- (#1,0) node[above] {OWN};}
"""


def sample_size(local, ci):
    """Return `ci` if the environment variable CI is set, and otherwise the cheaper `local`."""
    return ci if os.environ.get("CI") else local


# For a slow test whose cheaper neighbours run everywhere.
ci_only = pytest.mark.skipif(not os.environ.get("CI"), reason="slow; runs if CI is set")
# `@sampled(2)` runs two of a slow test's parametrized cases, or all of them if CI is set.
sampled = pytest.mark.sampled


def pairs(n):
    return [(a, b) for a, b in product(all_words(n), repeat=2) if leq(a, b)]


def document(body, preamble=r"\usepackage{klfig}", kind="article"):
    return (
        f"\\documentclass{{{kind}}}\n{preamble}\n\\begin{{document}}\n{body}\n\\end{{document}}\n"
    )


def latex(source=None, name="doc", engine="pdflatex", options=(), succeeds=True):
    """Compile in the working folder, as an author would, and return the log."""
    if source is not None:
        Path(f"{name}.tex").write_text(source, encoding="utf-8")
    flags = ["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", *options]
    command = ["env", "max_print_line=10000", engine, *flags, f"{name}.tex"]
    done = subprocess.run(command, capture_output=True, stdin=subprocess.DEVNULL, timeout=500)
    log = done.stdout.decode(errors="replace")
    assert (done.returncode == 0) == succeeds, re.sub(r" \[\d+\]", "", log)[-2500:]
    return log


def complaints(log):
    return re.findall(r"^.*(?:Overfull|Warning|Rerun|undefined|Missing character).*$", log, re.M)


def page_texts(path):
    with closing(pypdfium2.PdfDocument(path)) as pdf:
        return [" ".join(page.get_textpage().get_text_range().split()) for page in pdf]


def pdf_text(path):
    return " ".join(page_texts(path))


def page_images(path, dpi=150):
    with closing(pypdfium2.PdfDocument(path)) as pdf:
        return [page.render(scale=dpi / 72).to_pil().convert("RGB") for page in pdf]


def ink(image, level):
    return image.convert("L").point(lambda value: 255 * (value < level))


def cropped(image):
    return image.crop(ink(image, 250).getbbox())


def stray_ink(first, second, reach=1):
    """Count the pixels in which two images differ by more than a shift of `reach` pixels.

    A pixel counts if it is dark in one image and the other is blank near it, or if it lies inside
    an area whose colour differs.
    """
    size = max(first.width, second.width), max(first.height, second.height)
    canvases = [Image.new("RGB", size, "white") for _ in range(2)]
    for canvas, image in zip(canvases, (first, second), strict=True):
        canvas.paste(image)
    total = 0
    for one, other in (canvases, canvases[::-1]):
        near = ink(other, 215).filter(ImageFilter.MaxFilter(2 * reach + 1))
        total += ImageChops.subtract(ink(one, 140), near).histogram()[255]
    return total + _other_shades(*canvases, reach)


def _other_shades(first, second, reach):
    """Count the pixels inside areas whose colour differs. A shifted line is too thin to count."""
    red, green, blue = ImageChops.difference(first, second).split()
    differs = ImageChops.lighter(ImageChops.lighter(red, green), blue).point(
        lambda v: 255 * (v > 10)
    )
    if not (box := differs.getbbox()):
        return 0
    dark = ImageChops.lighter(ink(first, 110), ink(second, 110))
    patches = ImageChops.subtract(differs, dark).crop(box)
    return ImageOps.expand(patches, 1).filter(ImageFilter.MinFilter(2 * reach + 5)).histogram()[255]


def shell(line, **options):
    settings = {"capture_output": True, "text": True, "timeout": 500, "stdin": subprocess.DEVNULL}
    return subprocess.run(["bash", "-o", "pipefail", "-c", line], **settings | options)
