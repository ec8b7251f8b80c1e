"""The manual's code examples and pictures.

Run as a script, this file redraws the pictures that the tests compare with.
"""

import re
from contextlib import chdir
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import ImageOps
from support import ROOT, cropped, document, latex, page_images

import klfig
from klfig.system import files, raster, tex

PAGES = [*sorted(ROOT.glob("*.md")), *sorted((ROOT / "docs").glob("*.md"))]
FOLDER = ROOT / "docs/pictures"
DPI = 150


def pictures():
    """Map each picture's file name to its request, which is read from the image's alt text."""
    pattern = r"!\[klfig draw ([^\n]+?)\]\((?:docs/)?pictures/([^)]+)\)"
    return {
        name: request for page in PAGES for request, name in re.findall(pattern, page.read_text())
    }


def draw(request, path):
    return klfig.figure(request).save(path, dpi=DPI)


def overlay(folder):
    """Render the LaTeX example of docs/figures.md, the only picture that needs a manuscript."""
    (block,) = blocks(ROOT / "docs/figures.md", "latex")
    preamble, _, body = block.partition("\n")
    with chdir(folder):
        Path("doc.tex").write_text(document(body, preamble + r"\pagestyle{empty}"))
        klfig.sync("doc")
        for _ in range(2):  # A TikZ overlay gets its coordinates only on the second run.
            latex()
        return ImageOps.expand(cropped(page_images("doc.pdf", DPI)[0]), 6, "white")


def gallery_in_paper(folder):
    """Render the README's last LaTeX example, a gallery in the class amsart."""
    preamble, _, body = blocks(ROOT / "README.md", "latex")[-1].partition("\n")
    with chdir(folder):
        source = document(rf"\thispagestyle{{empty}}{body}", preamble, "amsart")
        Path("paper.tex").write_text(source)
        klfig.sync("paper")
        latex(name="paper")
        return ImageOps.expand(cropped(page_images("paper.pdf", DPI)[0]), 12, "white")


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.M | re.S)


if __name__ == "__main__":
    for name, request in pictures().items():
        print(draw(request, FOLDER / name))
    with TemporaryDirectory() as scratch:
        overlay(scratch).save(FOLDER / "overlay.png")
        gallery_in_paper(scratch).save(FOLDER / "in-paper.png")
    page = tex.compile_pdf(klfig.gallery("111111", "211212").latex())
    print(files.write(ROOT / "gallery/preview.png", raster.png(page, 80)))
