"""The manual's examples. Run as a script, it redraws the pictures that the tests compare with."""

import re
from pathlib import Path

import klfig
from klfig.api import requests
from klfig.system import files, raster, tex

ROOT = Path(__file__).resolve().parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FOLDER = ROOT / "docs/pictures"
DPI = 150


def pictures():
    """Each picture's file name and request: its alternative text is the command that draws it."""
    pattern = r"!\[klfig draw ([^\]]+)\]\((?:docs/)?pictures/([^)]+)\)"
    return {
        name: request for page in PAGES for request, name in re.findall(pattern, page.read_text())
    }


def draw(request, path):
    return requests.figure(request).save(path, dpi=DPI)


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.M | re.S)


if __name__ == "__main__":
    for name, request in pictures().items():
        print(draw(request, FOLDER / name))
    page = tex.compile_pdf(klfig.gallery("111111", "211212").latex())
    print(files.write(ROOT / "gallery/preview.png", raster.png(page, 80)))
