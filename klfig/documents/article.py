"""The empty PyLaTeX document from which each gallery and typeset table starts."""

from collections.abc import Iterable

import pylatex
from pylatex.utils import NoEscape

from klfig.documents.layout import Page
from klfig.formulas.atoms import packages_for, text
from klfig.formulas.escaping import tex_text, warn_of_foreign_letters
from klfig.version import VERSION

# system/files.py replaces a LaTeX document only if it starts like this.
_FIRST_LINE = f"% Written by klfig {VERSION}. Delete this line, and klfig never replaces this file."


class _Article(pylatex.Document):  # type: ignore[misc]
    def dumps(self) -> str:
        return f"{_FIRST_LINE}\n{super().dumps()}"


def article(title: str, page: Page, packages: Iterable[str], preamble: str) -> pylatex.Document:
    """Return a document that loads only packages which a minimal TeX installation has."""
    # Turn off PyLaTeX's default packages. A minimal TeX installation lacks lmodern and lastpage,
    # and without lmodern the default font encoding gives bitmap fonts.
    whole = _Article(
        document_options=[f"{page.name}paper"],
        fontenc=None,
        inputenc=None,
        lmodern=False,
        textcomp=False,
        microtype=False,
        page_numbers=False,
        indent=True,
    )
    warn_of_foreign_letters(tex_text(title))
    whole.packages |= [pylatex.Package(name) for name in (*packages, *packages_for(text(title)))]
    whole.preamble.append(NoEscape(preamble))
    return whole
