"""Store as bytecode the modules that the page imports: compiling them is most of its start."""

import json
import marshal
import sys
from importlib.util import MAGIC_NUMBER
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

UNCHECKED = MAGIC_NUMBER + (1).to_bytes(4, "little") + bytes(8)  # the header of PEP 552


def imported(archive):
    """The sources that are loaded once the page has drawn a first figure."""
    sys.path.append(str(archive))
    from klfig.editor.messages import answer

    text = "strips 11 21 --random 1 --label beta=$w$"
    answer(json.dumps({"ask": "edit", "draft": {}, "edits": [{"text": text}]}))
    answer(json.dumps({"ask": "details", "request": text}))
    files = (getattr(module, "__file__", None) or "" for module in list(sys.modules.values()))
    return {name.partition(".zip/")[2] for name in files}


def compile_in(archive, sources):
    with ZipFile(archive) as old:
        files = {name: old.read(name) for name in old.namelist()}
    with ZipFile(archive, "w") as new:
        for name, content in files.items():
            if name.endswith(".py") and (name in sources or name.startswith("klfig/")):
                code = marshal.dumps(compile(content, name, "exec"))
                name, content = f"{name}c", UNCHECKED + code
            new.writestr(ZipInfo(name), content, ZIP_DEFLATED)


(own,) = Path("/site").glob("*/klfig.zip")
used = imported(own)
compile_in(own, used)
compile_in(own.with_name("python_stdlib.zip"), used)
