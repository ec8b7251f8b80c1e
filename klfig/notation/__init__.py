"""Reading and writing words, strips, types, patterns and labels. Knows nothing of drawing."""
