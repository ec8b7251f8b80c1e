"""A scene together with what is said about it, and the command that draws it again."""

import shlex
from collections.abc import Mapping
from typing import Any, NamedTuple

from klfig.scene.items import Scene


class Drawing(NamedTuple):
    scene: Scene
    command: str
    notes: tuple[str, ...] = ()  # comments for the author
    data: Mapping[str, Any] = {}  # further keys of the JSON


def command_line(name: str, *arguments: object, **options: object) -> str:
    """The options that are None or False are left out."""
    words = [str(argument) for argument in arguments]
    for option, value in options.items():
        if value is not None and value is not False:
            words.append(f"-{option}" if len(option) == 1 else f"--{option}")
            if value is not True:
                words += map(str, value if isinstance(value, list | tuple) else [value])
    return f"klfig {name} {shlex.join(words)}".strip()
