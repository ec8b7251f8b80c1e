"""Formulas as data: parsed, measured, typeset, and written as text, LaTeX or MathML."""
