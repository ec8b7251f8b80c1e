"""Figures as immutable geometric data, independent of any output format."""
