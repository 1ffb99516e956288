"""The groups that `sectors` names."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from roundel.layouts.task import Groups
from roundel.model.errors import RoundelError, name_some, quote
from roundel.model.graph import Graph
from roundel.model.notes import note
from roundel.model.text import stable_text
from roundel.rings.values import natural_key, values_or_none

NO_GROUP = "(no value)"


def groups_of(graph: Graph, sectors: str | Mapping[Any, Any]) -> Groups | None:
    """Each vertex's group. Those without one, as outside all clusters of a DOT file, share one."""
    if not isinstance(sectors, str | Mapping):
        raise RoundelError(f"sectors must be an attribute name or a mapping, not {quote(sectors)}.")
    values = values_or_none(graph, sectors)
    missing = [vertex for vertex, value in zip(graph, values, strict=True) if value is None]
    if missing:
        note(f"No sector is given for {name_some(missing)}. They share the wedge {NO_GROUP}.")
    names = [NO_GROUP if value is None else stable_text(value) for value in values]
    captions = tuple(sorted(dict.fromkeys(names), key=natural_key))
    number = {caption: i for i, caption in enumerate(captions)}
    return Groups(np.array([number[name] for name in names]), captions) if names else None
