"""Galleries, tables and listings. Starts no program."""
