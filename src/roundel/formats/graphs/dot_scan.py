"""A look at DOT text before Graphviz parses it.

Graphviz would build the hundred million edges of `{...} -> {...}` without asking, keeps its
scanner's state from one file to the next, and does not tell HTML labels from text.
"""

import html
import re
from collections.abc import Iterator

from roundel.formats import limits
from roundel.formats.graphs.html_labels import plain_lines
from roundel.formats.source import Source
from roundel.model.graphviz import SHIELD

_TOKEN = re.compile(
    r"""(?P<blank>\s+|//[^\n]*|\#[^\n]*|/\*.*?\*/)
      | (?P<name>"(?:[^"\\]++|\\.)*+"|(?:[\w.]|[^\0-\x7f])++|-[0-9.]+)
      | ->|--|/\*|.""",
    re.S | re.X,
)
_ANGLE = re.compile("[<>]")


def first_graph(source: Source, keep_html: bool = False) -> str:
    """The file's first graph, line for line, as UTF-8 DOT. HTML labels become text or are kept."""
    pieces: list[str] = []
    recent = ["", ""]  # the last two tokens that are not blank
    size = _SizeBound(source)
    tokens = _tokens(source, keep_html)
    for kind, token, _ in tokens:
        if kind == "blank":
            pieces.append(token if token.isascii() else " " + "\n" * token.count("\n"))
            continue
        token = token.replace(SHIELD, "") if keep_html and recent[1] == "=" else token
        pieces.append('"utf-8"' if recent in (["charset", "="], ['"charset"', "="]) else token)
        size.add(token, kind == "name", recent)
        recent = [recent[1], token]
        if token == "}" and not size.open:
            break
    else:
        line = source.line_at(len(source.text.rstrip()))
        raise source.error("the DOT is cut off before its last }. Get the whole file.", line)
    for kind, token, offset in tokens:
        if kind != "blank" and token != ";":
            if token.lower() not in ("strict", "graph", "digraph"):
                raise source.error(
                    "text follows the end of the graph. Look for a } too many.",
                    source.line_at(offset),
                )
            source.note_next_graph(source.line_at(offset))
            break
    return "".join(pieces)


class _SizeBound:
    """Bounds the edges and the nesting, token by token."""

    def __init__(self, source: Source) -> None:
        self._name = source.name
        self.open: list[int] = []  # for each open brace, the size of the tail that points at it
        self._members: list[set[str]] = [set()]
        self._named: dict[str, set[str]] = {}
        self._last = self._tail = self._pointing = self._edges = 0
        self._in_attributes = False

    def add(self, token: str, is_name: bool, recent: list[str]) -> None:
        if token in ("[", "]"):
            self._in_attributes = token == "["
        elif token == "{":
            name = recent[1].strip('"') if recent[0].lower() == "subgraph" else ""
            self.open.append(self._tail)
            self._members.append(self._named.setdefault(name, set()) if name else set())
            self._tail = 0
            limits.require_shallow(len(self.open), self._name)
        elif token == "}" and self.open:
            members = self._members.pop()
            self._members[-1].update(members)
            self._tail = self.open.pop()
            self._operand(len(members))
        elif token in ("->", "--"):
            self._tail = self._last
        elif is_name and not self._in_attributes and recent[1] != ":":
            if "subgraph" in (token.lower(), recent[1].lower()):
                return
            self._members[-1].add(token)
            if recent[1] == ",":  # a list of vertices, which is one operand
                self._last += 1
                self._count(self._pointing)
            else:
                self._operand(1)

    def _operand(self, size: int) -> None:
        self._count(self._tail * size)
        self._last, self._pointing, self._tail = size, self._tail, 0

    def _count(self, edges: int) -> None:
        self._edges += edges
        limits.require_at_most(self._edges, limits.MOST_EDGES, "edges", self._name)


def _tokens(source: Source, keep_html: bool) -> Iterator[tuple[str | None, str, int]]:
    text, offset = source.text, 0
    while found := _TOKEN.match(text, offset):
        kind, token, end = found.lastgroup, found[0], found.end()
        if token == "<" and (close := _closing_angle(text, offset)):
            kind, token, end = "name", text[offset:close], close
            token = token if keep_html else _html_as_text(token[1:-1])
        elif token in ('"', "/*", "<"):
            problem = f"this {token} never closes. Close it, or get the whole file."
            raise source.error(problem, source.line_at(offset))
        if token.startswith(('"%', '""')):
            token = f'"{SHIELD}{token[1:]}'
        yield kind, token, offset
        offset = end


def _closing_angle(text: str, start: int) -> int | None:
    depth = 0
    for found in _ANGLE.finditer(text, start):
        depth += 1 if found[0] == "<" else -1
        if not depth:
            return found.end()
    return None


def _html_as_text(markup: str) -> str:
    """A quoted string with the words of an HTML label, followed by as many line ends as it had."""
    escaped = (html.escape(line.replace("\\", "\\\\")) for line in plain_lines(markup))
    return '"' + "\\n".join(escaped) + '"' + "\n" * markup.count("\n")
