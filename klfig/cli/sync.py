"""The commands `init`, `sty` and `sync`, for a LaTeX manuscript."""

from typing import Any

import click

import klfig as api


@click.command("init")
@click.argument("paper", required=False)
@click.option("--overleaf", is_flag=True, help="Also write klfig.pyz, which runs on Overleaf.")
def init(paper: str | None, overleaf: bool) -> None:
    """Write klfig.sty, a latexmkrc and a Makefile for a paper.

    Then `make` or `latexmk` builds it and answers its requests. Run this again to update the
    files. One that you wrote or edited is never replaced.

    \b
    PAPER: The LaTeX file; the files are written beside it. By default it is the
           one manuscript in this folder.

    \b
    Example:
      klfig init --overleaf
    """
    from klfig.manuscript import setup_files

    for line in setup_files.write(*setup_files.target(paper), overleaf):
        click.echo(line)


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
