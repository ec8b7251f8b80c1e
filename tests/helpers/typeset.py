"""Helpers that typeset one test case per page, and find the pixels of one colour."""

import re
import subprocess
import warnings
from contextlib import suppress
from pathlib import Path

from PIL import ImageChops, ImageOps
from support import document, latex, page_images

import klfig


def synced(body, preamble="", kind="article", options="", runs=1, name="doc", **more):
    """Sync and compile a manuscript, and return the last log."""
    source = document(body, r"\usepackage{klfig}" + preamble, kind)
    source = source.replace(r"\documentclass", rf"\documentclass[{options}]", 1)
    Path(f"{name}.tex").write_text(source, encoding="utf-8")
    klfig.sync(name)
    return [latex(name=name, **more) for _ in range(runs)][-1]


def run_through(name="doc"):
    """Compile without stopping at an error, and return the log."""
    command = ["env", "max_print_line=10000", "pdflatex", "-interaction=nonstopmode", name]
    done = subprocess.run(command, capture_output=True, stdin=subprocess.DEVNULL, timeout=500)
    return done.stdout.decode(errors="replace")


def errors_by_line(lines, preamble=""):
    """Sync what can be synced of these lines, compile them, and list the errors of each."""
    body = "\n".join(rf"\typeout{{line}}{line}\par" for line in lines) + r"\typeout{line}"
    Path("doc.tex").write_text(document(body, r"\usepackage{klfig}" + preamble))
    with suppress(klfig.InputError), warnings.catch_warnings(action="ignore"):
        klfig.sync("doc")
    logs = re.split(r"^line$", run_through(), flags=re.M)[1:-1]
    assert len(logs) == len(lines)
    return [re.findall(r"^! (.*)", log, re.M) for log in logs]


def pages(cases, preamble="", dpi=150, runs=1):
    small = r"\usepackage[paperwidth=16cm, paperheight=9cm, margin=5mm]{geometry}\pagestyle{empty}"
    log = synced("\n\\clearpage\n".join(cases), small + preamble, runs=runs)
    images = page_images("doc.pdf", dpi)
    assert len(images) == len(cases), log[-2000:]
    assert "not synced" not in log, log[-2000:]
    return images


def only(image, colour="red"):
    """Return an image that is dark where `image` has the colour, and white elsewhere."""
    bands = dict(zip(("red", "green", "blue"), image.split(), strict=True))
    own = bands.pop(colour)
    return ImageOps.invert(ImageChops.subtract(own, ImageChops.lighter(*bands.values())))


def box(image, colour="red"):
    """Return the left, top, right and bottom of the pixels of this colour, or None."""
    return only(image, colour).point(lambda value: 255 * (value < 215)).getbbox()


def cut_out(image, colour="red"):
    return only(image, colour).crop(box(image, colour)).convert("RGB")
