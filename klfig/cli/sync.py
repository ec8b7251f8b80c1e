"""The commands that serve a LaTeX paper."""

import click

import klfig as api
from klfig.system import tex


@click.command("sty")
@click.option("-o", "--output", metavar="FILE", help="Write here instead.")
def sty(output: str | None) -> None:
    """Write klfig.sty in this folder."""
    api.sty(output or "klfig.sty")


@click.command("sync")
@click.argument("paper")
@click.option("--engine", type=click.Choice(list(tex.ENGINES)), default="pdflatex")
def sync(paper: str, engine: str) -> None:
    r"""Answer the \klfig and \klpoly requests of a LaTeX paper."""
    api.sync(paper, engine=engine)
