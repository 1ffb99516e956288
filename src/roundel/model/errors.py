"""The error a user can cause, and the phrases that make its messages helpful."""

import difflib
from collections.abc import Collection, Iterable
from itertools import islice

from roundel.model.text import stable_text

LONGEST_QUOTE = 60


class RoundelError(ValueError):
    """Bad input or usage. The message is one line that names the cause and the fix."""


def quote(value: object) -> str:
    """A user's value as it appears in a message: on one line, and not too long."""
    text = (repr(str(value)) if isinstance(value, str) else stable_text(value)).replace("\n", " ")
    return text if len(text) <= LONGEST_QUOTE else text[: LONGEST_QUOTE - 3] + "..."


def name_some(values: Collection[object], most: int = 5) -> str:
    """The first few values, and how many more there are."""
    names = ", ".join(quote(value) for value in islice(values, most))
    return names if len(values) <= most else f"{names} and {len(values) - most:,} more"


def count_of(number: int, singular: str, plural: str = "") -> str:
    """A number with its noun: "1 ring", "2 rings"."""
    return f"{number:,} {singular if number == 1 else plural or singular + 's'}"


def suggest(wrong: object, choices: Iterable[object]) -> str:
    """The fix for an unknown name: its near match, or else the choices."""
    choices = list(choices)
    if not choices:
        return "There are none to choose from."
    by_text = {str(choice).casefold(): choice for choice in reversed(choices)}
    near = difflib.get_close_matches(str(wrong).casefold(), by_text, n=1)
    if near:
        return f"Did you mean {quote(by_text[near[0]])}?"
    return f"Choose from {name_some(choices, most=10)}."


def require_choice(kind: str, value: object, choices: Collection[str]) -> None:
    """Refuse a value that is not one of the named choices."""
    if not isinstance(value, str) or value not in choices:
        raise RoundelError(f"Unknown {kind} {quote(value)}. {suggest(value, choices)}")
