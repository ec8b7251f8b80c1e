"""A problem sheet, made with PyLaTeX. Change the two words, and all that is computed follows.

It writes sheet.tex beside itself, which pdflatex compiles with no other file.
"""

from pathlib import Path

from pylatex import Center, Document, Enumerate, Math, NoEscape, Section

import klfig

alpha, beta = "11111", "21212"

# PyLaTeX's defaults need packages that a small TeX lacks.
sheet = Document(
    fontenc=None,
    lmodern=False,
    textcomp=False,
    page_numbers=False,
    geometry_options={"paper": "a4paper", "margin": "2.2cm"},
)

with sheet.create(Section("Problems on ballot strips", numbering=False, label=False)):
    sheet.append(NoEscape(rf"Let $\alpha = {alpha}$ and $\beta = {beta}$. "))
    sheet.append(NoEscape(r"Here are their region, their tree and the link pattern of $\beta$."))
    with sheet.create(Center()) as row:
        row.append(klfig.draw.shape(beta, inner=alpha))
        row.append(NoEscape(r"\qquad"))
        row.append(klfig.draw.tree(alpha, beta))
        row.append(NoEscape(r"\qquad"))
        row.append(klfig.draw.links(beta))
    with sheet.create(Enumerate()) as problems:
        problems.add_item("Fill the region with ballot strips in every way that keeps Rule I. ")
        problems.append("Check that the weights add up to ")
        problems.append(klfig.poly(alpha, beta))
        problems.append(".")
        problems.add_item(NoEscape(r"Expand $C^-_\beta$ by flipping parts of the link pattern."))
        problems.add_item(NoEscape("Find $P^+$ for all words of length 2."))

sheet.append(Section("Solutions", numbering=False, label=False))
with sheet.create(Enumerate()) as solutions:
    solutions.add_item("Each configuration has its number and its weight under it.")
    solutions.append(klfig.gallery(alpha, beta, only="strips", colour=True))
    solutions.add_item("Each part flips or stays.")
    solutions.append(Math(data=klfig.basis(beta, sign="-", blocks=True)))
    solutions.add_item(NoEscape(r"There is a row for each $\alpha$ and a column for each $\beta$."))
    solutions.append(klfig.table(2))

sheet.generate_tex(str(Path(__file__).with_suffix("")))
