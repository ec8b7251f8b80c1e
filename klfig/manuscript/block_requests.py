r"""Reading a \klgallery, \kltable or \klbasis from the record, for `block_answers`."""

from klfig.documents.requests import GRAMMARS
from klfig.figures import tokenizer
from klfig.manuscript import block_answers, request_parser, setting_keys
from klfig.manuscript.record import Entry


def answer(entry: Entry) -> str:
    text = request_parser.plain(entry.text)
    added = setting_keys.options(entry.keys, GRAMMARS[entry.command], tokenizer.split(text))
    text = " ".join([*added, text])
    body = block_answers.answer(entry.command, text, entry.switches, entry.scales)
    return f"% klfig {entry.command} {text}\n{body}"
