"""What a UCINET DL file says before DATA:, which is its sizes, format and labels."""

import re
from dataclasses import dataclass, field

from roundel.formats import limits
from roundel.formats.graphs.cells import vertex_count
from roundel.formats.source import Source
from roundel.model.errors import count_of, quote

_WORD = re.compile(r'"([^"\n]*+)"|\'([^\'\n]*+)\'(?![^\s,])|([^\s,]++)')
_DATA = re.compile(r"(?<![^\s,:])data[^\S\n]*+(?::|$(?=\s*+[0-9]))", re.I | re.M)
_WHOSE = r"(?:(row|col|column|matrix|level)[^\S\n]++)?"
# Labels run up to the next phrase. A bare word such as N may be a label, so "=" or ":" must follow.
_PHRASE = re.compile(
    rf"""(?<![^\s,:])(?:
        (?P<setting>nr|nc|nm|n|format|diagonal|datafile)\s*+=\s*+(?P<value>[^\s,]++)
      | {_WHOSE}labels?[^\S\n]*+(?::|=|$|(?=embedded))(?P<embedded>[^\S\n]*+embedded\b:?)?
      | diagonal[^\S\n]++(?P<diagonal>present|absent)\b
    )""",
    re.I | re.X | re.M,
)
_BARE_SETTING = re.compile(r"\b(nr|nc|nm|n|format)[\s,]++([^\s,]++)|\b(embedded)\b", re.I)
_FORMATS = {
    "fm": "fullmatrix",
    "uh": "upperhalf",
    "lh": "lowerhalf",
    "el1": "edgelist1",
    "el2": "edgelist2",
    "nl1": "nodelist1",
    "nl2": "nodelist2",
    "nl1b": "nodelist1b",
}
_SIDES = {None: "", "row": "row", "col": "column", "column": "column"}


@dataclass
class Header:
    format: str = "fullmatrix"
    height: int = 0
    width: int = 0
    matrices: int = 1
    diagonal: bool = True
    two_mode: bool = False
    labels: dict[str, list[str]] = field(default_factory=dict)  # by "row", "column" or "matrix"
    embedded: set[str] = field(default_factory=set)  # the sides that the data names
    end: int = 0  # where the data begins


def words_of(text: str) -> list[str]:
    if '"' not in text and "'" not in text:
        return text.replace(",", " ").split()
    return ["".join(groups) for groups in _WORD.findall(text)]


def read_header(source: Source) -> Header:
    data = _DATA.search(source.text)
    text = source.text[: data.start() if data else None]
    header = Header(end=data.end() if data else 0)
    settings: dict[str, str] = {}
    lists: dict[str, str] = {}
    phrases = list(_PHRASE.finditer(text))
    starts = [phrase.start() for phrase in phrases] + [len(text)]
    loose = [text[: starts[0]]]
    for phrase, end in zip(phrases, starts[1:], strict=True):
        after = text[phrase.end() : end]
        if value := phrase["value"] or phrase["diagonal"]:
            settings[(phrase["setting"] or "diagonal").lower()] = value
        else:
            side = _SIDES.get(phrase[3] and phrase[3].lower(), "matrix")
            if not phrase["embedded"] and after.strip().lower() != "embedded":
                lists[side], after = after, ""
            else:
                header.embedded |= {side} if side else {"row", "column"}
        loose.append(after)
    for name, value, embedded in _BARE_SETTING.findall(" ".join(loose)):
        settings.setdefault(name.lower(), value)
        header.embedded |= {"row", "column"} if embedded else set()
    if "datafile" in settings:
        raise source.error("this DL keeps its data in another file. Put it here, after DATA:.")
    if not data:
        raise source.error("DL needs the line DATA: above its data. Add it, or get the whole file.")
    _apply(header, settings, source)
    counts = {"row": header.height, "column": header.width}
    for side, count in counts.items():
        header.labels[side] = _labels(lists.get(side, lists.get("", "")), count)
    if "" in lists and header.two_mode and len(both := words_of(lists[""])) > header.height:
        header.labels = {"row": both[: header.height], "column": both[header.height :]}
    header.labels["matrix"] = _labels(lists.get("matrix", ""), header.matrices)
    for side, count in counts.items():
        given = len(header.labels[side])
        if given > count or (0 < given < count and side not in header.embedded):
            raise source.error(
                f"there are {count_of(given, 'label')} for {count_of(count, side)}. "
                "Give one each, in quotes if it has a space."
            )
    return header


def _apply(header: Header, settings: dict[str, str], source: Source) -> None:
    sizes = [settings.get(name, settings.get("n")) for name in ("nr", "nc")]
    if None in sizes:
        raise source.error("DL needs its size, as N=5 or as NR=5 NC=3. Add it.")
    header.height, header.width = (vertex_count(str(size), source, None) for size in sizes)
    header.matrices = max(vertex_count(settings.get("nm", "1"), source, None), 1)
    header.diagonal = not settings.get("diagonal", "").lower().startswith("a")
    said = settings.get("format", header.format).lower()
    kind = _FORMATS.get(said) or next((f for f in _FORMATS.values() if f.startswith(said)), None)
    if kind is None:
        raise source.error(
            f"Roundel does not read the DL format {quote(said)}. "
            "Export it as fullmatrix or edgelist1."
        )
    header.format = kind
    header.two_mode = kind.endswith("2") or header.height != header.width
    if header.two_mode and kind.endswith("half"):
        raise source.error(f"a matrix in the format {kind} must be square. Correct its size.")
    total = header.height + header.width * header.two_mode
    limits.require_at_most(total, limits.MOST_VERTICES, "vertices", source.name)


def _labels(text: str, count: int) -> list[str]:
    """Spaces part labels, unless only lines or commas give the right number."""
    words = words_of(text)
    phrases = [part.strip().strip('"') for part in re.split("[\n,]", text) if part.strip()]
    return phrases if len(words) != count == len(phrases) else words
