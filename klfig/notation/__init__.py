"""Parsing and formatting of words, strips, types and patterns."""
