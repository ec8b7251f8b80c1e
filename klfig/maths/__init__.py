"""This layer does the exact mathematics, and knows nothing of drawing, files or TeX."""
