"""How a drawing is to look."""

from dataclasses import dataclass
from typing import TypedDict


class AppearanceOptions(TypedDict, total=False):
    """The keywords of `Appearance`, as the public functions take them."""

    title: str | None


@dataclass(frozen=True)
class Appearance:
    """The user's choices for the picture."""

    title: str | None = None
