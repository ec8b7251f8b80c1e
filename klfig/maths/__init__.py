"""Exact mathematics, independent of drawing, files and TeX."""
