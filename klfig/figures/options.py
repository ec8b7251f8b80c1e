"""The table of all options and arguments.

The command's flags, Python's keywords, the keys of \\klfig, a snippet's first line and the editor's
controls all come from here. A first line has its options in the order of this table.
"""

import re
from typing import Literal, NamedTuple

from klfig.notation.setting import SETTING_OPTIONS

Type = Literal[
    "flag", "integer", "number", "text", "choice", "word", "pair", "columns", "part", "label",
    "steps", "strip", "strips", "edge", "pattern", "terms", "weight", "angle", "indices",
]  # fmt: skip


class Range(NamedTuple):
    """The values that an option whose `type` is "number" may take, and their unit."""

    least: float
    most: float
    unit: str


class Option(NamedTuple):
    """One row of the table: an option or a positional argument."""

    name: str
    type: Type  # Selects how values.py parses and formats a value.
    metavar: str  # The placeholder for the value in the help.
    help: str
    default: object = None
    choices: tuple[str, ...] = ()  # The allowed values, for the type "choice".
    repeat: bool = False  # Whether the option may be given several times.
    aliases: tuple[str, ...] = ()  # Other flags with the same meaning.
    range: Range | None = None  # The allowed values, for the type "number".

    @property
    def flag(self) -> str:
        return f"-{self.name}" if self.name in ("m", "n") else f"--{self.name}"


def _flag(name: str, help: str, *aliases: str) -> Option:
    return Option(name, "flag", "", help, False, aliases=aliases)


def _choice(name: str, choices: str, help: str, default: str | None = None) -> Option:
    return Option(name, "choice", choices, help, default, tuple(choices.split("|")))


def _number(name: str, metavar: str, range: Range, help: str) -> Option:
    return Option(name, "number", metavar, help, range=range)


def _repeated(name: str, type: Type, metavar: str, help: str) -> Option:
    return Option(name, type, metavar, f"{help} May be repeated.", (), repeat=True)


def _table(*rows: Option) -> dict[str, Option]:
    return {row.name: row for row in rows}


ARGUMENTS = _table(
    Option("word", "word", "WORD", "A word, such as 211212."),
    Option("alpha", "word", "ALPHA", "The smaller word."),
    Option("beta", "word", "BETA", "The larger word."),
    Option("gamma", "word", "GAMMA", "A third word, the largest."),
    Option("n", "integer", "N", "The length of the words."),
    Option("i", "integer", "I", "The index of the generator T_i."),
    Option("steps", "steps", "STEPS", "The steps U and D from box to box, such as UUD."),
    Option("strips", "strips", "STRIP...", "Each strip by its first box and its steps: 3,0:UD."),
    Option("tokens", "pattern", "TOKENS", "( ) an arc, [ ] a pair, |MARK, @MARK, ... and _ a gap."),
    Option("terms", "terms", "TERMS", "A mapping of words to their coefficients."),
)

OPTIONS = _table(
    Option("inner", "word", "ALPHA", "Take the shape of ALPHA away: a skew shape."),
    Option("caps", "weight", "GAMMA", "Put the caps of GAMMA on top: a circle diagram."),
    _choice("vertex", "shape|links|word", "What stands at each vertex.", "shape"),
    Option("interval", "pair", "ALPHA BETA", "Mark this interval."),
    Option("poly", "word", "BETA", "Write P_{alpha,BETA} at each vertex alpha."),
    _flag("q", "Write weights and polynomials in q = t^2 and q_N = t_N^2.", "-q"),
    Option("n", "integer", "N", "The length of the words."),
    Option("between", "pair", "ALPHA BETA", "Only what lies between these two words."),
    Option("sign", "choice", "SIGN", "+, -, plus or minus.", "+", ("+", "-")),
    Option("m", "integer", "M", "Case B, t_N = t^M. Without it, Case A."),
    Option("type", "text", "TYPE", "An/k (a Grassmannian), Bn, Cn or Dn, such as A4/2."),
    _choice(
        "notation", "word|reduced|partition|permutation|weight", "How words are read and written."
    ),
    _choice("rule", "I|II", "By default I for sign + and II for sign -."),
    Option("index", "indices", "K", "Which configuration, from 1; or several, as in 1,3-5."),
    Option("random", "integer", "SEED", "A uniformly random configuration, from this seed."),
    _repeated(
        "strip",
        "strip",
        "STRIP",
        "The configuration with this strip, such as 4,-1:UDUU, and single boxes elsewhere.",
    ),
    _repeated("edge", "edge", "I=N", "The least labelling that gives edge I the label N."),
    _flag("all", "Every configuration, in a grid."),
    _flag("total", "Write the whole weight under each configuration, and the sum under all."),
    _choice("only", "tree|links|strips", "One panel alone."),
    _flag("dividers", "Dotted lines between the boxes of a strip."),
    _flag("colour", "Colour the strips by their length.", "--color"),
    _flag("weights", "Write each strip's weight inside it."),
    _flag("marks", "Keep the tree's marks, arrows and capacities beside its labels."),
    _flag("numbers", "Number the points, or the axes of a path's grid."),
    _flag("grid", "A full square grid behind the figure."),
    Option("cut", "columns", "X Y", "An ellipsis between columns X and Y, or for edges X to Y."),
    _repeated("highlight", "part", "PART", "Draw this part, such as strip-2, heavy or shaded."),
    _repeated("label", "label", "PART=TEXT", "Label this part. Mathematics goes between dollars."),
    _repeated("hide", "part", "PART|ROLE", "Leave out this part, or all that has this role."),
    _flag("names", "Write each part's name on the figure."),
    _flag("flip", "Turn it upside down, before any rotation. Text stays upright."),
    Option("rotate", "angle", "DEG", "Turn it anticlockwise by a multiple of 45 degrees.", 0),
    _number(
        "scale",
        "CM",
        Range(0.01, 10, "cm a unit"),
        "The unit, in centimetres. Text keeps its size.",
    ),
    _number(
        "zoom", "FACTOR", Range(0.01, 100, "times"), "Enlarge or shrink the whole figure, text too."
    ),
    _number("width", "CM", Range(0.1, 500, "cm"), "Wrap, and then shrink, to at most this width."),
    Option("caption", "text", "TEXT", "Plain text under the figure."),
    # The remaining options belong to commands other than `draw`.
    _choice("method", "auto|hecke|strips|tree|links", "How to compute it.", "auto"),
    _flag("factor", "Factor it, as a polynomial in t^2 and t_N^2."),
    _flag("v", "The coefficient of m_alpha in C_beta, in v = 1/t."),
    _flag("inverse", "The coefficient of C_alpha in m_beta, times (-1)^(|beta|-|alpha|), in v."),
    _flag("count", "The number of configurations instead."),
    _flag("factorized", "The Case A product of Theorem 23 or Lemma 14."),
    _flag("blocks", "C- as the product of its link pattern's building blocks."),
    Option("limit", "integer", "K", "Only the first K configurations."),
    _flag("nontrivial", "Leave out each pair whose polynomial is 0 or 1."),
    Option("zero", "text", "TEXT", "What a typeset matrix shows for 0."),
    _flag("tiles", "Also give each one's area and its number of tiles, or strips."),
    Option("title", "text", "TEXT", "The title, as plain text."),
    _choice("page", "a4|letter|a5", "The size of the page; by default a4."),
    _flag("bare", "Only what a manuscript would show: no title, contents or conventions."),
    _flag("paper", "The paper's own pictures, each with its command."),
)

# The options that every kind has. finish.py applies them.
STYLE = (
    "highlight",
    "label",
    "hide",
    "names",
    "flip",
    "rotate",
    "scale",
    "zoom",
    "width",
    "caption",
)
# The options that select among a pair's configurations. A request may have only one of them.
SELECTION_OPTIONS = ("index", "random", "strip", "edge", "all")
# The options of `klfig poly` and \klpoly.
POLY_OPTIONS = (*SETTING_OPTIONS, "v", "inverse", "method", "factor", "count", "q", "index")
# Flags that are also keys of \klfig, so that a manuscript can set them for all its figures.
SWITCHES = ("colour", "dividers", "numbers", "weights")

# Keywords that are not in OPTIONS, but that error messages mention.
_OTHER_KEYWORDS = (
    "dpi", "engine", "folder", "format", "plain_tikz", "self_contained", "standalone", "symmetric",
    "where",
)  # fmt: skip


def as_flags(message: str) -> str:
    """Rewrite a message for the command line, so that `index` becomes --index."""
    flags = {name: option.flag for name, option in OPTIONS.items()}
    flags |= {name: f"--{name.replace('_', '-')}" for name in _OTHER_KEYWORDS}
    return re.sub(r"`(\w+)`", lambda name: flags.get(name[1], name[0]), message)
