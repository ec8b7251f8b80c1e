"""The release, and the versions of what users store."""

VERSION = "1.1.0"
FORMAT = 1  # of snippets and JSON
PACKAGE_FORMAT = 2  # of klfig.sty, the record that it writes and the generated file that it reads
