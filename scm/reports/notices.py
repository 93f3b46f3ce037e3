"""Sorting a study's notices, so that thirty notes on how files were read do not bury the one that matters."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from scm.inputs.findings import SKIPPED

# A file, or a part of one, and then perhaps the row and the column.
_SOURCE = re.compile(r"([^:,]+\.\w+(?:, (?:sheet|table) [^:,]+)?)(?:: |, (?=row |column ))(.*)", re.DOTALL)

_LEAST_GROUP = 3


class Notices(NamedTuple):
    """`by_source` has the notes on each file or sheet, without its name."""

    skipped: list[str]
    by_source: dict[str, list[str]]
    general: list[str]


def sorted_notices(messages: Iterable[str]) -> Notices:
    notices = Notices([], {}, [])
    for message in messages:
        if message.startswith(f"{SKIPPED} "):
            notices.skipped.append(message)
        elif found := _SOURCE.fullmatch(message):
            notices.by_source.setdefault(found[1], []).append(found[2])
        else:
            notices.general.append(message)
    return notices


def for_the_console(messages: list[str]) -> list[str]:
    """The notes on one file become one message with a line each, in the place of the first."""
    grouped = {
        source: "\n  - ".join([f"{source}:", *notes])
        for source, notes in sorted_notices(messages).by_source.items()
        if len(notes) >= _LEAST_GROUP
    }
    sources = (found and found[1] for found in map(_SOURCE.fullmatch, messages))
    return list(
        dict.fromkeys(grouped.get(source or "", text) for source, text in zip(sources, messages, strict=True))
    )
