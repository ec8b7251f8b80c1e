"""The release, and the version of what users store: snippets, JSON and the generated file."""

VERSION = "1.0.0"
FORMAT = 1
