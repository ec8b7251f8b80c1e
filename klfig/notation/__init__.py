"""This layer reads and writes words, strips, types, patterns and labels. It draws nothing."""
