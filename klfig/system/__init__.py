"""File access and external programs, independent of the mathematics."""
