"""Remarks for the user that are not errors: a guess that was made, a thing that was left out."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

logger = logging.getLogger("roundel")
_collector: ContextVar[list[str] | None] = ContextVar("notes", default=None)


class Finding(str):
    """A note about the result itself. The command line prints it in its summary."""


class OfOneGraph(str):
    """A note that is news for one graph, but tells only what is expected of panels."""


def note(text: str) -> None:
    """Hand a remark to the innermost `collect_notes`, or else to the logger "roundel"."""
    collected = _collector.get()
    if collected is None:
        logger.warning("%s", text)
    elif text not in collected:
        collected.append(text)


def finding(text: str) -> None:
    """Make a note that belongs in the summary."""
    note(Finding(text))


@contextmanager
def collect_notes() -> Iterator[list[str]]:
    """Gather the notes that this thread makes inside the block."""
    collected: list[str] = []
    token = _collector.set(collected)
    try:
        yield collected
    finally:
        _collector.reset(token)
