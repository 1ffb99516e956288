"""Long machine-made names in short: hashes are cut, and what most names share is said once."""

import re
from collections import Counter
from collections.abc import Sequence

from roundel.render.appearance.wrapping import own_lines
from roundel.render.primitives.text import printable, shortened

# A UUID, or a run of hexadecimal digits, or of letters and digits that alternate as in no word.
# After a decimal point, digits and an E are a number.
_HASH = re.compile(
    r"(?<![A-Za-z0-9])(?<!\d\.)(?:[0-9A-Fa-f]{8}(?:-[0-9A-Fa-f]{4}){3}-[0-9A-Fa-f]{12}"
    r"|(?=\d*[A-Fa-f])(?=[A-Fa-f]*\d)(?:0x)?[0-9A-Fa-f]{16,}"
    r"|(?=(?:[A-Za-z]{0,12}\d{1,4}(?=[A-Za-z])){4})[A-Za-z0-9]{24,})(?![A-Za-z0-9])"
)
HASH_LENGTHS = (6, 8, 12, 16, 24)  # characters that are kept: the first that tells all apart
SEPARATORS = "/\\:#._"  # no space, since the words of a name belong together
SHORTEST_PREFIX, SHORTEST_SUFFIX, LONGEST_SHARED = 8, 5, 80  # characters
RECORD_LINES = (3, 5)  # a label of so many lines is a record, if some label has the second number
FEWEST_SHARING, SHARING = 4, 2 / 3  # the least number and share of the names


def with_short_hashes(names: Sequence[str]) -> list[str]:
    """The names with their hashes cut, but only so far that distinct names stay distinct.

    >>> with_short_hashes(["commit 9fceb02d0ae598e95dc970b74767f193", "main"])
    ['commit 9fceb0…', 'main']
    """
    hashed = {name for name in names if len(name) >= 16 and _HASH.search(name)}
    others = set(names) - hashed
    for length in HASH_LENGTHS if hashed else ():
        short = {name: _cut(name, length) for name in hashed}
        if len(set(short.values()) - others) == len(hashed):
            return [short.get(name, name) for name in names]
    return list(names)


def with_titles_only(names: Sequence[str]) -> tuple[list[str], list[str]]:
    """Records, as in a diagram of classes or tables, by their first lines, and a remark.

    >>> with_titles_only(["User\\nid\\nname\\nmail\\nrole", "Log\\nid\\ntime", "two\\nlines"])[0]
    ['User', 'Log', 'two\\nlines']
    """
    records = {name: lines for name in names if len(lines := _lines(name)) >= RECORD_LINES[0]}
    if max(map(len, records.values()), default=0) >= RECORD_LINES[1]:
        short = [records[name][0] if name in records else name for name in names]
        if len(set(short)) == len(set(names)):
            return short, ["Long labels show their first line"]
    return list(names), []


def without_shared_ends(names: Sequence[str]) -> tuple[list[str], list[str]]:
    """The names without a long prefix that most have and a suffix that all have, and remarks.

    >>> without_shared_ends([f"@example/{name}" for name in ("ui", "db", "api", "cli")])
    (['ui', 'db', 'api', 'cli'], ['All names begin with “@example/”'])
    """
    short, remarks = list(names), []
    for way, shortest, verb in (1, SHORTEST_PREFIX, "begin"), (-1, SHORTEST_SUFFIX, "end"):
        turned = [name[::way] for name in short]
        if not (shared := _shared_prefix(turned, shortest)):
            continue
        has = [name.startswith(shared) and name != shared for name in turned]
        mark = "" if sum(has) == sum(map(bool, turned)) else "…"
        cut = [
            (mark + name[len(shared) :] if own else name)[::way]
            for name, own in zip(turned, has, strict=True)
        ]
        # An ellipsis at the end would look like that of a name that is cut off.
        if len(set(cut)) == len(set(short)) and not (mark and way < 0):
            short, quoted = cut, f"“{shortened(printable(shared[::way]), LONGEST_SHARED)}”"
            remarks.append(
                f"A leading … is {quoted}" if mark else f"All names {verb} with {quoted}"
            )
    return short, remarks


def _lines(name: str) -> list[str]:
    return own_lines(name).split("\n") if "\n" in name else [name]


def _cut(name: str, length: int) -> str:
    return _HASH.sub(lambda run: shortened(run[0], length + 1), name)


def _shared_prefix(names: Sequence[str], shortest: int) -> str:
    """Of the prefixes up to a separator that most names have, the one that saves the most."""
    named = sorted(filter(None, names))
    if len(named) < FEWEST_SHARING:
        return ""
    middle = named[len(named) // 2][:LONGEST_SHARED]  # it has whatever most begin with
    ends = [i + 1 for i, letter in enumerate(middle) if letter in SEPARATORS and i + 1 >= shortest]
    saved = Counter[str]()
    for prefix in (middle[:end] for end in ends if " " not in middle[:end]):
        count = sum(name.startswith(prefix) and name != prefix for name in named)
        if count >= max(FEWEST_SHARING, SHARING * len(named)):
            saved[prefix] = count * len(prefix)
    return max(saved, key=saved.__getitem__, default="")
