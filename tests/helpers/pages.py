"""Extraction of the visible text of a PDF or a web page.

The result is one line of text, such as `P_{α,β}^{+} = 1 + t^{2}`.
"""

import ctypes
import re
from html.parser import HTMLParser

import pypdfium2
import pypdfium2.raw as pdfium
import sympy

import klfig

MARGIN = 52  # Page headers and footers lie within this many points of the edge.
_SCRIPT = r"[_^]\{[^}]*\}"
_PIECE = rf"(?:[\dtqv)]|{_SCRIPT}| ?[-+] ?| ?\((?!\d+\)))"
POLYNOMIAL = rf"{_PIECE}+"
# For each child of these MathML elements: a space for the base, _ or ^ for a script.
_CHILDREN = {"msub": " _", "msup": " ^", "msubsup": " _^"}
_HIDDEN_TAGS = ("head", "script", "template", "svg", "button", "nav")


def _tidy(text):
    """Merge adjacent scripts (^{1}^{0} to ^{10}), and put a subscript before a superscript."""
    for mark in (r"\^", "_"):
        run = rf"(?:{mark}\{{[^}}]*\}})+"
        text = re.sub(run, lambda m: m[0][0] + "{" + re.sub("[_^{}]", "", m[0]) + "}", text)
    text = re.sub(r"(\^\{[^}]*\})(_\{[^}]*\})", r"\2\1", text.replace("−", "-"))
    return re.sub(" ?= ?", " = ", " ".join(text.split()))


def letters(page):
    """Yield each letter with its origin, right edge and font size, in the PDF's order."""
    text = page.get_textpage()
    x, y = ctypes.c_double(), ctypes.c_double()
    for k in range(text.count_chars()):
        letter = chr(pdfium.FPDFText_GetUnicode(text, k))
        if not pdfium.FPDFText_IsGenerated(text, k) and not letter.isspace():
            pdfium.FPDFText_GetCharOrigin(text, k, x, y)
            size = pdfium.FPDFText_GetFontSize(text, k)
            yield letter, x.value, y.value, text.get_charbox(k)[2], size


def _line(found):
    """Join letters into text. A smaller letter off the baseline becomes a sub- or superscript."""
    out, base, end, full = [], 0, 0, 0
    for letter, x, y, right, size in found:
        near = -14 < x - end < 2.2 and abs(y - base) < 6
        if near and size < 0.8 * full and abs(y - base) > 0.5:
            out.append(f"{'^' if y > base else '_'}{{{letter}}}")
            end = max(end, right)
        else:
            out.append(letter if near and abs(y - base) < 0.5 else f" {letter}")
            base, end, full = y, right, size
    return "".join(out)


def pdf_body(path):
    with pypdfium2.PdfDocument(path) as pdf:
        tops = [(page, page.get_height() - MARGIN) for page in pdf]
        inside = [(c for c in list(letters(page)) if MARGIN < c[2] < top) for page, top in tops]
        return _tidy(" ".join(map(_line, inside)))


class _Page(HTMLParser):
    def __init__(self):
        super().__init__()
        self.out, self.open = [], []

    def handle_starttag(self, tag, attributes):
        if tag in ("meta", "link", "input", "wbr"):
            return
        role = " "
        if self.open:
            parent = self.open[-1]
            role = _CHILDREN[parent[0]][parent[1]] if parent[0] in _CHILDREN else " "
            parent[1] += 1
        self.open.append([tag, 0, role])
        self.handle_data(role + "{" if role != " " else "" if tag[0] == "m" else " ")

    def handle_endtag(self, tag):
        self.handle_data("}" if self.open[-1][2] != " " else "")
        assert self.open.pop()[0] == tag

    def handle_data(self, data):
        if not any(tag in _HIDDEN_TAGS for tag, _, _ in self.open):
            self.out.append(data)


def html_body(page):
    parser = _Page()
    parser.feed(page)
    return _tidy("".join(parser.out))


def value(shown):
    """Parse a displayed polynomial into SymPy. A subscript other than N is an error."""
    source = re.sub(r"\^\{(-?\d+)\}", r"**(\1)", shown.replace(" ", "").replace("_{N}", "_N"))
    assert re.fullmatch(r"([-+*()\dtqv]|_N)+", source), shown
    return sympy.expand(sympy.sympify(re.sub(r"(?<=[\dtqvN)])(?=[tqv(])", "*", source)))


def polynomials(text):
    """Map each sign to the values of all the forms that are displayed for it."""
    found = {}
    for sign, forms in re.findall(rf"P(?:_\{{α,β\}})?\^\{{([-+])\}}((?: = {POLYNOMIAL})+)", text):
        found.setdefault(sign, set()).update(map(value, forms.split(" = ")[1:]))
    return found


def captions(text):
    return [(int(k), value(w)) for k, w in re.findall(rf"\((\d+)\) ({POLYNOMIAL})", text)]


def defined(alpha, beta, sign, m):
    """Return P by its definition in the Hecke algebra, which no gallery or table uses."""
    return sympy.expand(klfig.poly(alpha, beta, sign=sign, m=m, method="hecke").sympy())
