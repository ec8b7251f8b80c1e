"""Output of scenes as TikZ, PDF operators, SVG and JSON."""
