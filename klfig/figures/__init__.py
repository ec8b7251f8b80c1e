"""A figure as a request, the one table of options, and one builder for each kind."""
