"""This layer is the command. It parses the arguments, calls the library and reports."""
