"""Answering the page's JSON messages. The web worker calls only `answer`."""

import json
import warnings
from typing import Any

from klfig.editor import details, forms, replies, serialization, views
from klfig.editor.drafts import Draft
from klfig.errors import InputError, KlfigError, KlfigWarning, suppress_warnings
from klfig.figures.descriptions import pluralize
from klfig.manuscript import dropped, generated


def _record(files: list[dict[str, str]]) -> dict[str, Any]:
    """Answer a record that the author dropped on the page.

    The manuscript's files and the previous generated file may come with it. Each file arrives as
    its name and a string with one Latin-1 character for each of its bytes.
    """
    contents = {file["name"]: file["bytes"].encode("latin-1") for file in files}
    tex = {name: each for name, each in contents.items() if name.lower().endswith(".tex")}
    sources = {name: each for name, each in tex.items() if not dropped.is_generated(each)}
    kept = [each for name, each in tex.items() if name not in sources]
    records = [each for name, each in contents.items() if name not in tex]
    if len(records) != 1 or len(kept) > 1:
        raise InputError(
            "drop one record: the .klq file that LaTeX writes, which Overleaf calls output.klq. "
            f"Your .tex files and your last {generated.NAME} may come with it"
        )
    found = dropped.answer_record(records[0], b"".join(kept), sources)
    return {
        "files": found.files,
        "summary": f"Answered {pluralize(found.answered, 'request')}.",
        "faults": list(map(serialization.error_message, found.errors)),
        "remarks": list(map(serialization.error_message, found.warnings)),
    }


def _reply(message: dict[str, Any]) -> dict[str, Any]:
    match message["ask"]:
        case "edit":
            draft, building = Draft(**message["draft"]), message.get("building", False)
            return replies.edited(draft, message["edits"], building)
        case "handles":
            with suppress_warnings():
                return views.handles_of(*views.drawn(serialization.read(message["request"])))
        case "details":
            return details.details(message["request"])
        case "polynomials":
            return details.polynomials(message["pair"], **message.get("style", {}))
        case "record":
            return _record(message["files"])
    raise ValueError(message["ask"])


def answer(message: str) -> str:
    """Return the reply to one message, with any warnings.

    Factoring a polynomial needs the FLINT library. If FLINT is needed but not yet loaded, the reply
    is {"needs": "flint"}. The web worker then loads FLINT and sends the message again.
    """
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", KlfigWarning)
        try:
            reply = _reply(json.loads(message))
        except KlfigError as error:
            reply = views.error_reply(error)
        except ModuleNotFoundError as error:
            if error.name != "flint":
                raise
            reply = {"needs": "flint"}
    said = (str(each.message) for each in caught if each.category is KlfigWarning)
    return json.dumps(reply | {"warnings": [*map(forms.with_labels, dict.fromkeys(said))]})
