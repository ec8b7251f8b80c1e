"""The Jinja2 environment that all templates share.

Its delimiters, ⟦ ⟧ and ⟦% %⟧, clash with nothing in TeX or HTML.
"""

import os
from collections.abc import Iterator
from contextlib import suppress
from functools import cache, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from klfig.formulas import escaping
from klfig.formulas.to_latex import latex, mark, node
from klfig.version import FORMAT, VERSION

if TYPE_CHECKING:
    from jinja2 import BaseLoader, BytecodeCache, Environment, Template

_COMPILED_FOLDER = "klfig/compiled_templates"  # This folder exists only inside klfig.pyz.


def decimal(value: float, places: int = 3) -> str:
    """Format a number without an exponent or trailing zeros, because TeX cannot read 1e-07."""
    digits = f"{value:.{places}f}".rstrip("0").rstrip(".")
    return "0" if digits == "-0" else digits


@lru_cache(maxsize=1 << 14)  # The corners of boxes recur in every configuration.
def _point(at: tuple[float, float]) -> str:
    return f"({decimal(at[0])},{decimal(at[1])})"


@cache
def template(name: str) -> "Template":
    return _environment().get_template(f"{name}.j2")


def compiled_modules() -> Iterator[tuple[str, str]]:
    """Yield the path and compiled Python source of each template, for inclusion in klfig.pyz.

    Overleaf keeps no cache between compiles, so klfig.pyz holds the templates precompiled.
    """
    from jinja2 import ModuleLoader

    environment, loader = _environment(), _loader()
    for name in environment.list_templates(["j2"]):
        source = loader.get_source(environment, name)[0]
        code = environment.compile(source, name, name, raw=True, defer_init=True)
        yield f"{_COMPILED_FOLDER}/{ModuleLoader.get_module_filename(name)}", code


def _loader() -> "BaseLoader":
    from jinja2 import FileSystemLoader, ModuleLoader, PackageLoader

    if (archive := Path(__file__).parents[2]).suffix == ".pyz":
        return ModuleLoader(archive / _COMPILED_FOLDER)
    try:
        return PackageLoader("klfig.templates", "")
    except ModuleNotFoundError:  # In a Git checkout, the templates are beside the package.
        return FileSystemLoader(Path(__file__).parents[2] / "templates")


def _cache() -> "BytecodeCache | None":
    """Return Jinja2's disk cache, if it can be written. Compiling takes longer than drawing."""
    from jinja2 import FileSystemBytecodeCache

    # Jinja2's default is a folder in /tmp, where another user can take its name and so stop klfig.
    home = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    folder = os.path.join(home, "klfig", VERSION)
    with suppress(OSError):
        os.makedirs(folder, mode=0o700, exist_ok=True)
    return FileSystemBytecodeCache(folder) if os.access(folder, os.W_OK) else None


@cache
def _environment() -> "Environment":
    # Jinja2 is imported late, because `klfig poly` needs no template and should start quickly.
    from jinja2 import Environment, StrictUndefined

    environment = Environment(
        loader=_loader(),
        bytecode_cache=_cache(),
        auto_reload=False,
        variable_start_string="⟦",
        variable_end_string="⟧",
        block_start_string="⟦%",
        block_end_string="%⟧",
        comment_start_string="⟦#",
        comment_end_string="#⟧",
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        undefined=StrictUndefined,
        autoescape=lambda name: name is not None and name.endswith((".svg.j2", ".html.j2")),
    )
    environment.globals.update(FORMAT=FORMAT, VERSION=VERSION)
    environment.filters.update(
        n=decimal,
        point=_point,
        points=lambda points, separator: separator.join(map(_point, points)),
        latex=latex,
        node=node,
        mark=mark,
        tex_text=escaping.tex_text,
        pdf_string=escaping.pdf_string,
    )
    environment.tests["a"] = lambda value, *names: type(value).__name__ in names
    return environment
