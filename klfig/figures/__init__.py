"""This layer turns a request into a drawing, by the tables of options and of kinds."""
