"""The baseline for galleries: a pair's bare outlines in plain TikZ, one \\draw a strip."""

import sys

import klfig
from klfig.pictures.strips import outline

print(r"\documentclass{article}\usepackage{tikz}\begin{document}\raggedright")
for configuration in klfig.configurations(*sys.argv[1:]):
    print(r"\begin{tikzpicture}[scale=0.2]")
    for strip in configuration.strips:
        corners = "--".join(f"({x},{y})" for x, y in outline(strip, 0.4, False).points)
        print(rf"\draw {corners}--cycle;")
    print(r"\end{tikzpicture}" + ("" if configuration.index % 4 else r"\par"))
print(r"\end{document}")
