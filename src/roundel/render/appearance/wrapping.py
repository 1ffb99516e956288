"""Where a label breaks into lines."""

import re

from roundel.render.primitives.text import printable, shortened

USUAL_WIDTH = 32  # characters; names of people and places stay on one line
LONGEST_LABEL = 160  # characters
MOST_OWN_LINES = 8
SHORTEST_FOLD = 4  # characters
LONG_WORD = 16  # characters; a longer one may fold at a hyphen or an underscore
# After a space, ::, / or a full stop that is not inside a number, and between ideographs.
_BREAKS = re.compile(
    r"(?<= )|(?<=::)(?! )|(?<=./)(?![/ ])|(?<=\w\.)(?=[^\W\d])"
    r"|(?<=[\u3001-\u9fff])(?=[\u3041-\u30fa\u4e00-\u9fff])"
)
_LESSER_BREAKS = re.compile(r"(?<=\w[-_,;\\])(?=\w)")  # for a piece that is too long by itself


def own_lines(text: str) -> str:
    """The text made printable, with its line breaks."""
    if text.isprintable():
        return printable(text)
    return "\n".join(filter(None, map(printable, text.splitlines())))


def cut_short(text: str) -> str:
    """As much of a text as a label may hold."""
    if text.count("\n") >= MOST_OWN_LINES:
        text = "\n".join(text.split("\n")[:MOST_OWN_LINES]) + "…"
    return shortened(text, LONGEST_LABEL)


def wrap(text: str, width: int | None) -> str:
    """The text with its lines broken, so that none has more than `width` characters.

    A word is split only if it is also longer than USUAL_WIDTH.

    >>> wrap("demo::storage::Database::insert", 20)
    'demo::storage::\\nDatabase::insert'
    """
    width = width or USUAL_WIDTH
    if len(text) <= width:
        return text
    return "\n".join(part for line in text.split("\n") for part in _balanced(line, width))


def folded(text: str) -> str:
    """One line as two of about the same length, if it can break well inside."""
    if "\n" in text:
        return text
    breaks = _LESSER_BREAKS if len(text) > LONG_WORD and not _BREAKS.search(text) else _BREAKS
    cuts = [found.start() for found in breaks.finditer(text)]
    cut = min(cuts, key=lambda at: abs(2 * at - len(text)), default=0)
    short = min(cut, len(text) - cut) < SHORTEST_FOLD
    return text if short else f"{text[:cut].rstrip()}\n{text[cut:]}"


def _balanced(line: str, width: int) -> list[str]:
    """The fewest lines, as nearly of one length as they can be."""
    pieces = _pieces(line, width)
    fewest = _filled(pieces, width)
    for narrower in range(len(line) // len(fewest) - 1, width):
        if len(lines := _filled(pieces, narrower)) == len(fewest):
            return lines
    return fewest


def _pieces(line: str, width: int) -> list[str]:
    pieces, longest = [], max(width, USUAL_WIDTH)
    for piece in _BREAKS.split(line):
        for word in _LESSER_BREAKS.split(piece) if len(piece.rstrip()) > width else [piece]:
            pieces += list(word) if len(word.rstrip()) > longest else [word]
    return pieces


def _filled(pieces: list[str], width: int) -> list[str]:
    lines = [""]
    for piece in pieces:
        if lines[-1] and piece.strip() and len(lines[-1]) + len(piece.rstrip()) > width:
            lines.append("")
        lines[-1] += piece
    return [line.rstrip() for line in lines]
