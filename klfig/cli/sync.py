"""The commands `sty` and `sync`, for a LaTeX manuscript."""

from typing import Any

import click

import klfig as api


@click.command("sty")
@click.option("-o", "--output", metavar="FILE", help="Write to this .sty file instead.")
def sty(output: str | None) -> None:
    """Write the LaTeX package klfig.sty in this folder.

    Snippets and requests need it. A copy that you have edited is never replaced.

    \b
    Example:
      klfig sty
    """
    api.sty(output or "klfig.sty")


@click.command("sync")
@click.argument("paper")
@click.option(
    "--engine",
    metavar="pdflatex|xelatex|lualatex|latex",
    help="What runs the paper. By default its % !TEX program, or pdflatex.",
)
@click.option("--folder", metavar="FOLDER", help="Where you run LaTeX, if klfig cannot tell.")
def sync(paper: str, **given: Any) -> None:
    """Answer a paper's requests, such as \\klfig and \\klpoly.

    It writes klfig-generated.tex and klfig.sty. Run LaTeX after it.

    \b
    PAPER: The LaTeX file, which klfig then runs in a scratch folder; or the
           record PAPER.klq that your own run of LaTeX left, which needs no TeX.

    \b
    Example:
      klfig sync paper
      klfig sync build/paper.klq
    """
    api.sync(paper, **given)
