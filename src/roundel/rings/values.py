"""Reading one value for each vertex from an attribute or a mapping."""

import math
import numbers
import re
from collections.abc import Hashable, Mapping
from decimal import Decimal
from typing import Any

from roundel.model.errors import RoundelError, name_some, quote, suggest
from roundel.model.graph import Graph
from roundel.model.text import stable_text

_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?|[+-]?(inf|infinity|nan)", re.I | re.A)
_WHOLE = re.compile(r"[+-]?\d{1,300}", re.A)


def attribute_names(graph: Graph) -> list[Any]:
    return list(dict.fromkeys(name for _, own in graph.nodes(data=True) for name in own))


def as_spelt(name: str, names: list[Any]) -> str:
    """The name or, failing that, the only one of `names` that differs from it in case alone."""
    alike = [n for n in names if isinstance(n, str) and n.casefold() == str(name).casefold()]
    return alike[0] if len(alike) == 1 else name


def values_or_none(graph: Graph, source: str | Mapping[Any, Any]) -> list[Any]:
    """Every vertex's value in the graph's order; None where it is missing, empty or NaN."""
    if isinstance(source, Mapping):
        values = [source.get(vertex) for vertex in graph]
    else:
        names = attribute_names(graph)
        source = as_spelt(source, names)
        if len(graph) and source not in names:
            fix = suggest(source, names) if names else "Give a vertex table with --nodes."
            raise RoundelError(f"The vertices have no attribute {quote(source)}. {fix}")
        values = [own.get(source) for _, own in graph.nodes(data=True)]
    return [None if _blank(value) else value for value in values]


def values_of(graph: Graph, source: str | Mapping[Any, Any], noun: str) -> list[Any]:
    """The same, where every vertex must have one. `noun` is what the message calls a value."""
    values = values_or_none(graph, source)
    missing: list[Hashable] = [v for v, value in zip(graph, values, strict=True) if value is None]
    if missing:
        place = "the mapping" if isinstance(source, Mapping) else quote(source)
        raise RoundelError(
            f"No {noun} (the value is missing or NaN) for {name_some(missing)}. "
            f"Give every vertex a value in {place}, or remove those vertices."
        )
    return values


def shown_name(graph: Graph, vertex: Hashable) -> str:
    """What a picture calls a vertex by default, on one line."""
    own = graph.nodes[vertex]
    name = next((own[key] for key in ("label", "name") if not _blank(own.get(key))), vertex)
    return " ".join(stable_text(name).split())


def as_number(value: object) -> int | float | None:
    """The number that a value is or spells; an int where it is whole."""
    if isinstance(value, str):
        text = value.strip()
        if _WHOLE.fullmatch(text):
            return int(text)
        value = float(text) if _NUMBER.fullmatch(text) else None
    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, numbers.Real | Decimal):
        number = float(value)
        return int(number) if number.is_integer() else number
    return None


def natural_key(value: object) -> list[Any]:
    """Sorts "ring 2" before "ring 10", whatever the letter case."""
    parts = re.split(r"([0-9]{1,300})", str(value).casefold())
    return [[int(part) if i % 2 else part for i, part in enumerate(parts)], str(value)]


def _blank(value: object) -> bool:
    if value is None or (isinstance(value, str) and not value.strip()):
        return True
    number = as_number(value)
    return isinstance(number, float) and math.isnan(number)
