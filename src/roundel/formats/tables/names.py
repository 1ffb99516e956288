"""The names that a table gives beside its ids, which are what a picture should show."""

import re

from roundel.formats.parent_columns import PARENT
from roundel.formats.parsed import Parsed
from roundel.formats.tables.profile import Column

_ID_OR_NAME = re.compile(r"(id|code|key|no|nr|num|number|name|label|title)(?=\d?$)")
_FULL_NAMES = (["fullname"], ["displayname"], ["firstname", "lastname"], ["firstname", "surname"])
_CAPTIONS = (["labels"], ["title"], ["summary"])
_NAME_PARTS = ("firstname", "lastname", "surname")


def add_names(parsed: Parsed, ids: Column, others: list[Column], whole_row: bool = True) -> None:
    """Name each id: by Staff Name beside Staff ID, or by any name in a row that is all about it."""
    place = {c.key: c for c in reversed(others) if c.heading and c is not ids}
    stem = _ID_OR_NAME.sub("", ids.key)
    opaque = ids.says_id or ("mail" in ids.key if whole_row else bool(stem) and not ids.is_text)
    if not opaque or (whole_row and place.keys() & {"name", "label"}):
        return
    ways = [[key] for key in place if _ID_OR_NAME.sub("", key) == stem and not place[key].says_id]
    if whole_row:
        named = (key for key in place if key.endswith("name") and not key.endswith(_NAME_PARTS))
        others_named = [[key] for key in named if not PARENT.match(key)]
        ways = [[stem + "name"], *_FULL_NAMES, [stem], *others_named, *_CAPTIONS, *ways]
    for way in ways:
        if all(key in place and place[key].is_text for key in way):
            rows = zip(ids.cells, *(place[key].cells for key in way), strict=True)
            names = {own: " ".join(parts).strip() for own, *parts in rows if any(parts)}
            fixed = whole_row or ids.determines(place[way[0]])
            if fixed and 2 * len({*names.values()}) > len(ids.names):
                for vertex in parsed.vertices.keys() & names.keys():
                    parsed.vertices[vertex]["name"] = names[vertex]
                return
