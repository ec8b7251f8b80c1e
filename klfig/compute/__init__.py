"""Polynomials, bases and tables for a setting, with their limits and progress bars."""
