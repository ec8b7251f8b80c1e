"""Requests for figures: the tables of options and kinds, and the steps to a drawing."""
