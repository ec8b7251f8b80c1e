"""Reading an author's LaTeX formula, and deciding whether it is true."""
