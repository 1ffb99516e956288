"""Names that are too long to be shown together, each in the shortest form that tells it apart."""

import math
import re
from collections import Counter
from collections.abc import Sequence
from statistics import median

from roundel.render.appearance.wrapping import LONGEST_LABEL, USUAL_WIDTH, own_lines

# In characters:
PAGE_ROOM = 1_200  # more cover a fifth of the drawing, even in the smallest legible size
PATH_ROOM = 600  # paths are shortened sooner, since their beginnings repeat
LONG_PATH, LONG_TEXT = 24, 40  # from which on a name is shortened; if most are, so are all alike
SLACK = 1.25  # among short names, a cut must save more than a word
SHORTEST_PART = 5  # a shorter end of a path is an extension or a number, and names nothing
SHORTEST_LEAD = 4
LONG_NUMBER, LAST_DIGITS = 14, (6, 9)
TAIL = 14  # that is kept of names which begin alike
_PATH = re.compile(r"[^\s()<>]+(?=$|[(<])")  # with the arguments of a function left out
_FOLDERS, _MEMBERS = re.compile(r"::|[/\\#](?=[^/\\#])"), re.compile(r"\.(?=[^\W\d])")
# Before a bracket, a dash, a colon or a new line, and at a full stop that ends no initial or title.
_CLAUSE_END = re.compile(
    r" [(\[]| [-–—|] | ?[:;,] |\n|(?:(?<=\w{4})|(?<=[)\]]))\.\s|(?<=[)\]])\s|(?<=[?!])\s|[。（，：]"
)
# A serial number or a timestamp, by which a program has made a name unique.
_STAMP = re.compile(r"(?<=[^\W\d_]{3})[-_]\d{10,}$")
_QUALIFIER = re.compile(r"(?<=\S) \([^()]{10,}\)$")  # as in "Java (programming language)"


def shortest_distinct(names: Sequence[str]) -> tuple[list[str], list[str]]:
    """The names, shortened if a page has no room for them all, and a remark.

    >>> shortest_distinct([f"shop.orders.views.list_{i}_items" for i in range(50)])[0][:2]
    ['list_0_items', 'list_1_items']
    """
    lengths = [len(name) for name in names if name]
    count, total, usual = max(len(lengths), 1), sum(lengths), median(lengths or [0])
    path = max(LONG_PATH, PATH_ROOM // count) if total > PATH_ROOM else math.inf
    text, is_crowded = max(LONG_TEXT, PAGE_ROOM // count), total > PAGE_ROOM

    def forms(name: str) -> list[str]:
        cut = _path_ends(name) if usual > path or len(name) > max(path, text) else []
        if is_crowded and not cut:
            is_long = len(name) > SLACK * text or usual > text
            cut = (_beginnings(name, text) if is_long else []) or _without_padding(name)
        return [*(cut or _without_stamp(name)), name]

    chosen = _first_distinct({name: forms(name) for name in names})
    short = [chosen[name] for name in names]
    return short, ["Long names are shortened"] * (short != list(names))


def _first_distinct(forms: dict[str, list[str]]) -> dict[str, str]:
    """Names that share a form all go on to their next. The last form of each is the name itself."""
    later = {name: iter(own) for name, own in forms.items()}
    chosen: dict[str, str] = {}
    clashing = list(forms)
    while clashing:
        chosen |= {name: next(later[name]) for name in clashing}
        times = Counter(chosen.values())
        clashing = [name for name, form in chosen.items() if times[form] > 1 and form != name]
    return chosen


def _without_stamp(name: str) -> list[str]:
    return [name[: found.start()] + "…"] if (found := _STAMP.search(name)) else []


def _without_padding(name: str) -> list[str]:
    """The name without a qualifier at its end, or the last digits of a long number."""
    if name.isdecimal() and len(name) >= LONG_NUMBER:
        return [f"…{name[-digits:]}" for digits in LAST_DIGITS]
    return [name[: found.start()]] if (found := _QUALIFIER.search(name)) else []


def _path_ends(name: str) -> list[str]:
    """The last part of a path or a dotted name, the last two, and so on."""
    found = _PATH.match(name)
    if not found or len(name) > 2 * LONGEST_LABEL:
        return []
    path = found[0]
    starts = [cut.end() for cut in _FOLDERS.finditer(path)]
    if not starts and path.count(".") > 1 and "@" not in path:
        starts = [cut.end() for cut in _MEMBERS.finditer(path)]
    starts = [at for at in starts[::-1] if sum(map(str.isalpha, path[at:])) >= SHORTEST_PART]
    return [path[at:] for at in starts] + [name[at:] for at in starts if path != name]


def _beginnings(name: str, most: int) -> list[str]:
    """The first clause, the first two, and so on up to `most` characters; then the first words."""
    text = own_lines(name)
    forms = [
        text[: end.start()].rstrip(".") + "…" * ("," in end[0])  # it may be one item of a list
        for end in _CLAUSE_END.finditer(text, SHORTEST_LEAD, most + 3)
    ]
    forms = [form for form in forms if form.count("(") == form.count(")")]
    if len(text) > most:
        line, width = " ".join(text.split()), most - (LONG_TEXT - USUAL_WIDTH)
        tail = _first_words(line[::-1], TAIL)[::-1]
        forms += [f"{_first_words(line, width - 1)}…"]
        forms += [f"{_first_words(line, own - TAIL)}…{tail}" for own in (width - 1, most + TAIL)]
    return [form for form in dict.fromkeys(forms) if 0 < len(form) < len(text)]


def _first_words(line: str, most: int) -> str:
    """Whole words, unless they would fill less than half of the room."""
    end = line.rfind(" ", most // 2, most + 1)
    return line[: end if end > 0 else most].rstrip(" ,;:-&(")
