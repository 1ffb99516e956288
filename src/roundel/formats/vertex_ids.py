"""Identifiers for vertices in files, where Python's hashable values do not all fit."""

from collections.abc import Hashable, Sequence
from numbers import Integral


def text_ids(vertices: Sequence[Hashable]) -> list[str]:
    """Distinct text for each vertex. Text keeps its spelling; a 1 beside "1" is "1 (2)"."""
    taken = {vertex for vertex in vertices if isinstance(vertex, str)}
    ids = []
    for vertex in vertices:
        name = base = stable_text(vertex)
        copy = 1
        while not isinstance(vertex, str) and name in taken:
            copy += 1
            name = f"{base} ({copy})"
        taken.add(name)
        ids.append(name)
    return ids


def json_ids(vertices: Sequence[Hashable]) -> list[str | int]:
    """As `text_ids`, but whole numbers stay numbers."""
    return [
        int(vertex) if isinstance(vertex, Integral) and not isinstance(vertex, bool) else name
        for vertex, name in zip(vertices, text_ids(vertices), strict=True)
    ]


def stable_text(value: object) -> str:
    """`str(value)`, with the members of sets in an order that the hash seed cannot change."""
    return _stable_repr(value) if isinstance(value, set | frozenset | tuple) else str(value)


def _stable_repr(value: object) -> str:
    if isinstance(value, set | frozenset):
        return "{" + ", ".join(sorted(map(_stable_repr, value))) + "}"
    if isinstance(value, tuple):
        return "(" + ", ".join(map(_stable_repr, value)) + ("," if len(value) == 1 else "") + ")"
    return repr(str(value)) if isinstance(value, str) else str(value)
