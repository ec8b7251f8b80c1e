"""Reading a file with git conflict markers, as when two co-authors have both synced."""

import re

_CONFLICT = re.compile(
    r"^<{7}[^\n]*\n(?P<ours>.*?)"
    r"(?:^\|{7}[^\n]*\n.*?)?"  # some styles also show the common ancestor
    r"^={7}\n(?P<theirs>.*?)^>{7}[^\n]*\n?",
    re.MULTILINE | re.DOTALL,
)


def sides(text: str) -> list[str]:
    """Return each merge side's version of `text`, or just `[text]` if there is no conflict."""
    return list(dict.fromkeys(_CONFLICT.sub(rf"\g<{side}>", text) for side in ("ours", "theirs")))
