"""Requests for figures: the tables of options and kinds, and the code that draws a request."""
