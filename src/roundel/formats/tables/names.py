"""The names of a table's vertices: those beside its ids, and those that were hardly meant."""

import re
import unicodedata

from roundel.formats.parent_columns import PARENT
from roundel.formats.parsed import Parsed
from roundel.formats.tables.profile import Column, are_values
from roundel.formats.tables.table import SAMPLE_ROWS
from roundel.model.errors import name_some, quote
from roundel.model.notes import note

_ID_OR_NAME = re.compile(r"(id|code|key|no|nr|num|number|name|label|title)(?=\d?$)")
_FULL_NAMES = (["fullname"], ["displayname"], ["firstname", "lastname"], ["firstname", "surname"])
_CAPTIONS = (["labels"], ["title"], ["summary"])
_NAME_PARTS = ("firstname", "lastname", "surname")
# What a spreadsheet makes of the genes SEPT2 and MARCH1, in a workbook and in its CSV.
_DATE = re.compile(r"\d{4}-\d\d-\d\d|\d\d?-(Feb|Mar|Apr|Sep|Oct|Nov|Dec)")
_LIST_MARK = re.compile("[,;] *")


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


def note_odd_names(parsed: Parsed) -> None:
    place, names, first = parsed.name, [*map(str, parsed.vertices)], dict[str, str]()
    # A slip in typing splits a vertex in two. Single letters such as a and A are meant.
    for name in names:
        key = " ".join(unicodedata.normalize("NFKC", name).casefold().split()).removesuffix(".")
        key = key.removesuffix(".0")  # pandas writes 2.0 for 2 in a column with a gap
        if (len(key) > 1 or key.isdigit()) and first.setdefault(key, name) != name:
            note(
                f"{place}: {quote(first[key])} and {quote(name)} look alike, and were kept "
                "as two vertices. If they are one, correct the spelling."
            )
            break
    if 0 < 3 * len(dates := [*filter(_DATE.fullmatch, names)]) <= len(names):
        note(
            f"{place} has dates among its vertices: {name_some(dates)}. If a spreadsheet made "
            "them from names such as SEPT2, format the column as text and enter them again."
        )
    if are_values(names[:SAMPLE_ROWS], years=False):
        fix = "If those are not meant, name the ends with --source and --target."
        note(f"{place}: the vertices are values such as {quote(names[0])}, not names. {fix}")
    # A cell such as "Bo; Cy" is a name, unless its parts are vertices too.
    marked = (name for name in names if "," in name or ";" in name)
    if lists := [name for name in marked if parsed.vertices.keys() >= {*_LIST_MARK.split(name)}]:
        fix = "If it lists several, give each a row of its own."
        note(f"{place}: {quote(lists[0])} was read as one vertex. {fix}")
