"""How a column of a table, or a key of JSON records, is known to hold each vertex's parent."""

import re
from collections.abc import Collection, Container

from roundel.formats.values import holds_text, is_missing

# These match titles in lower case, without spaces or punctuation. This is how such a title begins.
PARENT = re.compile(
    r"(id|line|direct|immediate|reporting|primary)?"
    r"(parent|manager|mgr|reportsto|reportingto|managedby|supervisor|superior|boss|broader|partof"
    r"|belongsto|subclassof|superclass|vorgesetzter|ppid)s?"
    r"|\w+(?<!grand)(?<!trans)(?<!ap)parent(?=(id|code|key)?$)"
)
IDENTIFIES = re.compile(r"(id|^ids|code|key|no|nr|num|number)$")
_WHAT_IT_IS = ("", "name", "node", "item", "task", "team", "unit", "department", "category")
# What databases and surveys write for "nobody", besides the words for a missing value.
NOBODY = ("0", "0.0", "-1", "-1.0", "#", "False", "unknown", "Unknown", "UNKNOWN")


def names_a_parent(key: str, cells: Collection[str] = ()) -> bool:
    """Parent and parent_id do, and over `cells` of text Parent Company; parent_age does not."""
    found = PARENT.match(key)
    rest = key[found.end() :] if found else ""
    if not found or rest[-1:].isdigit():
        return False
    return rest in _WHAT_IT_IS or bool(IDENTIFIES.search(rest)) or holds_text(cells)


def referred_to(cell: str, names: Container[str], nobody: Container[str] = NOBODY) -> str:
    """The name that a cell refers to, or "" for none."""
    if cell in names:
        return cell
    if cell.removesuffix(".0") in names:
        return cell.removesuffix(".0")  # pandas writes 2.0 for 2 in a column with a gap
    return "" if is_missing(cell) or cell in nobody else cell
