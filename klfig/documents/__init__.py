"""Galleries, tables and listings, generated without running TeX."""
