"""This layer writes scenes and formulas as TikZ, PDF operators, SVG, MathML and JSON."""
