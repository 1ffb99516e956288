"""Identifiers for vertices in files, where Python's hashable values do not all fit."""

from collections.abc import Hashable, Iterable, Sequence
from numbers import Integral

from roundel.model.text import stable_text


def text_ids(vertices: Sequence[Hashable]) -> list[str]:
    """Distinct text for each vertex. Text keeps its spelling; a 1 beside "1" is "1 (2)"."""
    return distinct_names(map(stable_text, vertices), vertices)


def distinct_names(wanted: Iterable[str], originals: Sequence[object]) -> list[str]:
    """Number the names that clash. One that equals its original has the first claim."""
    pairs = [
        (name, isinstance(original, str) and name == original)
        for name, original in zip(wanted, originals, strict=True)
    ]
    taken = {name for name, unchanged in pairs if unchanged}
    copies: dict[str, int] = {}
    names = []
    for base, unchanged in pairs:
        name = base
        while not unchanged and name in taken:
            copies[base] = copies.get(base, 1) + 1
            name = f"{base} ({copies[base]})"
        taken.add(name)
        names.append(name)
    return names


def json_ids(vertices: Sequence[Hashable]) -> list[str | int]:
    """As `text_ids`, but whole numbers stay numbers."""
    return [
        int(vertex) if isinstance(vertex, Integral) and not isinstance(vertex, bool) else name
        for vertex, name in zip(vertices, text_ids(vertices), strict=True)
    ]
