"""Exact mathematics. Knows nothing of drawing, files or TeX."""
