"""Answering the page's JSON messages. The web worker calls only `answer`."""

import json
import warnings
from typing import Any

from klfig.editor import details, forms, replies, serialization, views
from klfig.editor.drafts import Draft
from klfig.errors import InputError, KlfigError, KlfigWarning, suppress_warnings, warn
from klfig.figures.descriptions import pluralize
from klfig.manuscript import answers, generated
from klfig.manuscript.record import read_record
from klfig.system.files import decode


def _record(files: list[dict[str, str]]) -> dict[str, Any]:
    """Answer the requests in a record that the user dragged onto the page.

    `files` holds the record and, optionally, the previous generated file. Each file arrives as its
    name and a string with one Latin-1 character for each of its bytes.
    """
    *old, record = sorted(files, key=lambda file: not file["name"].endswith(".tex"))
    if [file["name"].endswith(".tex") for file in old] not in ([], [True]):
        raise InputError(f"drop one .klq record, alone or with the last {generated.NAME}")
    kept = "".join(decode(file["bytes"].encode("latin-1")) for file in old)
    requests = read_record(record["bytes"].encode("latin-1"))
    text, found = answers.generated_file(requests, kept, old[0]["name"] if old else generated.NAME)
    for warning in found.warnings:
        warn(str(warning))
    if not (requests.whole or old):
        warn(
            r"this run may have left out requests, as \includeonly or a first run does; to keep "
            f"their answers, drop your last {generated.NAME} together with the record"
        )
    summary = f"Answered {pluralize(len(found.bodies), 'request')}"
    return {
        "name": generated.NAME,
        "text": text,
        "summary": summary + (", but not these:" if found.errors else "."),
        "faults": list(map(serialization.error_message, found.errors)),
    }


def _reply(message: dict[str, Any]) -> dict[str, Any]:
    match message["ask"]:
        case "edit":
            return replies.edited(Draft(**message["draft"]), message["edits"])
        case "handles":
            with suppress_warnings():
                return views.handles_of(serialization.read(message["request"]))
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
