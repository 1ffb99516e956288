"""Notes on names that are probably not the vertices that were meant."""

import re
import unicodedata

from roundel.formats.parsed import Parsed
from roundel.formats.tables.profile import are_values
from roundel.formats.tables.table import SAMPLE_ROWS
from roundel.model.errors import name_some, quote
from roundel.model.notes import note

# What a spreadsheet makes of the genes SEPT2 and MARCH1, in a workbook and in its CSV.
_DATE = re.compile(r"\d{4}-\d\d-\d\d|\d\d?-(Feb|Mar|Apr|Sep|Oct|Nov|Dec)")
_LIST_MARK = re.compile("[,;] *")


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
