"""The words of a label in HTML, as Graphviz and yEd allow."""

import html
import re

_BREAK = re.compile(r"<br\b[^<>]*>|</tr\s*>", re.I)
_CELL_END = re.compile(r"</td\s*>", re.I)
_TAG = re.compile(r"<[^<>]*>")


def plain_lines(markup: str) -> list[str]:
    """The lines that have text."""
    spaced = _CELL_END.sub(" ", _BREAK.sub("\n", " ".join(markup.split())))
    lines = (" ".join(line.split()) for line in _TAG.sub("", spaced).split("\n"))
    return [html.unescape(line) for line in lines if line]
