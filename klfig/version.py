"""These are the versions of the release and of the formats that users store."""

VERSION = "1.2.0"
FORMAT = 1  # This is the format of snippets and JSON.
# This is the format of klfig.sty, the record that it writes and the generated file that it reads.
PACKAGE_FORMAT = 3
