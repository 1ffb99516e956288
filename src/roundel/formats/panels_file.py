"""The drawing file of a figure with panels.

It is the file of the first panel with the further key "panels", so any release opens it.
"""

from collections.abc import Hashable
from typing import Any

from roundel.formats.drawing_file import drawing_to_dict
from roundel.formats.loading import drawing_of
from roundel.formats.source import Source
from roundel.formats.tagged_values import from_json, to_json
from roundel.model.panels import PanelsData, require_few_panels


def panels_to_dict(panels: PanelsData) -> dict[str, Any]:
    named = zip(panels.names, panels.drawings, strict=True)
    return drawing_to_dict(panels.drawings[0]) | {
        "notes": list(panels.notes),
        "panels_by": panels.by,
        "same_vertices": panels.same_vertices,
        "panels": [{"name": to_json(name), **drawing_to_dict(drawing)} for name, drawing in named],
    }


def panels_of(document: dict[str, Any], source: Source) -> PanelsData:
    records = document["panels"]
    by, notes = document.get("panels_by", ""), document.get("notes", [])
    try:
        names: dict[Hashable, None] = dict.fromkeys(from_json(one["name"]) for one in records)
        whole = 0 < len(names) == len(records) and all(type(t) is str for t in [by, *notes])
    except (LookupError, TypeError, ValueError, ArithmeticError):
        whole = False
    if not whole:
        raise source.error(
            "the drawing file is damaged: 'panels' must list drawings, each with a 'name' of its "
            "own. Repair that, or draw the panels again."
        )
    require_few_panels(len(records))
    drawings = tuple(drawing_of(record, source) for record in records)
    same = document.get("same_vertices") is not False
    return PanelsData(tuple(names), drawings, by, same, tuple(notes))
