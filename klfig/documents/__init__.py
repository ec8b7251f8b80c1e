"""This layer writes galleries, tables and listings. It does not run TeX."""
