"""Positions and sizes of labels as measured by TeX, at 10 and 12 points."""

import re
from contextlib import chdir
from tempfile import TemporaryDirectory

from support import document, latex

from klfig.formulas.to_latex import node
from klfig.render.tikz import picture
from klfig.scene.items import Scene

SIZES = 10, 12

# A node's centre is that of its text, whatever its shape and its padding are.
PREAMBLE = r"""\usepackage{tikz}
\newdimen\across \newdimen\up
\tikzset{/klfig/label/.style={name=it, append after command={\pgfextra{
  \pgfextractx\across{\pgfpointanchor{it}{center}}\pgfextracty\up{\pgfpointanchor{it}{center}}
  \typeout{CENTRE \the\across\space\the\up}}}}}
\newcommand\size[1]{\sbox0{#1}\typeout{SIZE \the\wd0 \space\the\ht0 \space\the\dp0}}
"""

_cache = {}


def _cache_key(label):
    """Reset the fields that do not affect a label's size, so equal labels are typeset once."""
    return label._replace(role="label", at=(0, 0), part="")


def _source(label):
    font = r"\scriptsize" if label.small else ""
    alone = picture(Scene((label,), 1), self_contained=True)
    return rf"\size{{{font}{node(label.formula)}}}\sbox0{{{alone}" + "\n}"


def _numbers(log, tag):
    lines = re.findall(rf"^{tag} (.*)", log, re.M)
    return [[float(number) for number in re.findall(r"(\S+)pt", line)] for line in lines]


def measure(labels):
    """Measure and cache all uncached labels, in one TeX run for each font size.

    Call this before `real`, which otherwise runs TeX for each label.
    """
    new = [
        each for each in dict.fromkeys(map(_cache_key, labels)) if (each, SIZES[-1]) not in _cache
    ]
    source = document("\n".join(map(_source, new)), PREAMBLE)
    for points in SIZES if new else ():
        with TemporaryDirectory() as folder, chdir(folder):
            log = latex(source.replace(r"\documentclass", rf"\documentclass[{points}pt]"))
        found = zip(new, _numbers(log, "CENTRE"), _numbers(log, "SIZE"), strict=True)
        _cache.update({(label, points): (*centre, *size) for label, centre, size in found})


def real(label, points=10):
    """Return the offset of a label's centre from its anchor, and its width, height and depth."""
    if (_cache_key(label), points) not in _cache:
        measure([label])
    return _cache[_cache_key(label), points]
