"""Each letter and sign of a label is the one that its LaTeX name means, in SVG and in TikZ."""

import re
import subprocess
from pathlib import Path

from drawn import texts
from support import needs

import klfig
from klfig.formulas.atoms import CALLIGRAPHIC, GREEK, SIGNS
from klfig.formulas.parser import read_label
from klfig.formulas.to_latex import node

# The package unicode-math lists these commands of LaTeX under other names.
LISTED_AS = {
    "le": "leq", "ge": "geq", "neq": "ne", "to": "rightarrow", "cdot": "cdotp",
    "emptyset": "varnothing", "ldots": "unicodeellipsis", "dots": "unicodeellipsis",
    "cdots": "unicodecdots", "circ": "vysmwhtcircle", "bullet": "smblkcircle",
}  # fmt: skip


def unicode_math():
    """The character of each command, by the table of the package unicode-math."""
    path = subprocess.check_output(["kpsewhich", "unicode-math-table.tex"], text=True).strip()
    rows = re.findall(r'Symbol\{"(\w+)\}\{\\(\w+)', Path(path).read_text(encoding="utf-8"))
    listed = {name: chr(int(code, 16)) for code, name in rows}
    table = {rf"\{name.removeprefix('mup')}": sign for name, sign in listed.items()}
    table |= {rf"\mathcal{{{name[4:]}}}": listed[name] for name in listed if name[:4] == "mscr"}
    return table | {rf"\{name}": listed[other] for name, other in LISTED_AS.items()}


@needs("unicode-math-table.tex")
def test_a_command_shows_its_own_character():
    table = unicode_math()
    names = [*GREEK.values(), *SIGNS.values(), "leq", "geq", "neq", "dots", "ast"]
    commands = [rf"\{name}" for name in names] + [
        rf"\mathcal{{{c}}}" for c in CALLIGRAPHIC.values()
    ]
    for command in commands:
        figure = klfig.draw.links("21", label={"point-1": f"${command}$"})
        assert texts(figure, "label")["point-1"].strip() == table[command], command


@needs("unicode-math-table.tex")
def test_a_character_is_written_as_its_own_command():
    table = unicode_math()
    for sign in (*GREEK, *SIGNS, *CALLIGRAPHIC):
        command = node(read_label(f"${sign}$")).strip("$").removeprefix("{}").strip()
        assert table[re.sub(r"^\{(.*)\}$", r"\1", command)] == sign, command
