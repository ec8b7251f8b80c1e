"""Figures as frozen geometric data. Knows nothing of output syntax."""
