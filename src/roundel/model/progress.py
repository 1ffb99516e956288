"""How long computations tell whoever is listening how far they are."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeAlias

Listener: TypeAlias = Callable[[str, float], None]
_listener: ContextVar[Listener | None] = ContextVar("progress", default=None)


def report_progress(stage: str, fraction: float) -> None:
    """Say that `fraction` (0 to 1) of the named stage is done."""
    listener = _listener.get()
    if listener is not None:
        listener(stage, fraction)


@contextmanager
def listen_to_progress(listener: Listener) -> Iterator[None]:
    """Send the progress reported inside the block to `listener`."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)
