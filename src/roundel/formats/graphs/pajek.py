"""Pajek networks and projects: one or two modes, lists, matrices, partitions and vectors."""

import html
import re
from collections.abc import Iterator
from typing import NamedTuple

from roundel.formats import limits
from roundel.formats.graphs.cells import Cell, Line, Sides, note_relations, numbered, vertex_count
from roundel.formats.parsed import MODE, Attributes, Parsed, fill_default_weights
from roundel.formats.source import Source
from roundel.formats.tables.table import is_count
from roundel.formats.values import convert_records, plain_number
from roundel.model.errors import quote
from roundel.model.notes import note

_WORD = re.compile(r'"((?:[^"\\]|\\.)*+)"(?!\S)|"([^"]*)"|(\S+)')
_ENTITY = re.compile(r"&(#[0-9]{1,7}|quot|amp|lt|gt);")
_SHAPES = ("ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman")
_EDGE_SECTIONS = ("arcs", "edges", "arcslist", "edgeslist", "matrix")
_START = re.compile(
    r"^[ \t]*+\*(?:(?:network|partition|vector|arcs|edges|matrix)|[ \t]*+vertices)", re.I | re.M
)
_BLOCK_COMMENT = re.compile(r"^[ \t]*+/\*.*?(?:\*/|\Z)", re.S | re.M)


class _Section(NamedTuple):
    kind: str
    head: Line  # the words after the keyword
    lines: list[Line]


def read_pajek(source: Source) -> Parsed:
    parsed = Parsed(source.name)
    first_mode, column, has_vertices, has_arcs = 0, None, False, False
    sections = _sections(source)
    valued: list[Attributes] = []  # the edges that could have given a weight
    for section in sections:
        kind, head, lines = section
        if kind == "network" and not has_vertices:
            parsed.attributes = {"name": " ".join(head.words)} if head.words else {}
            column = None
        elif kind in ("partition", "vector"):
            column = " ".join(head.words) or kind
        elif kind == "vertices" and column is not None:
            _add_column(parsed, column, section, source)
        elif kind == "vertices" and not has_vertices:
            first_mode, has_vertices = _add_vertices(parsed, section, source), True
            if section is sections[-1] and 0 < len(lines) < len(parsed.vertices):
                raise lines[-1].error("the file is cut off among its vertices. Get the whole file.")
        elif kind in _EDGE_SECTIONS and has_vertices:
            before = len(parsed.edges)
            _add_edges(parsed, section, first_mode)
            if kind in ("arcs", "edges"):
                valued += [own for _, _, own in parsed.edges[before:]]
            has_arcs = has_arcs or kind.startswith("arcs")
        elif kind in _EDGE_SECTIONS:
            raise head.error("edges come before *Vertices. Put that first.")
        elif has_vertices and kind in ("network", "vertices"):
            source.note_next_graph(head.number)
            break
        elif has_vertices:
            note(f"{source.where(head.number)}: only the network above this *{kind} was read.")
            break
    if not has_vertices:
        fix = "Add it; or if each line is an edge, use --format edgelist."
        raise source.error(f"there is no *Vertices line, which Pajek needs. {fix}")
    fill_default_weights(valued)
    note_relations(parsed)
    parsed.directed = parsed.directed or (has_arcs and not parsed.edges)
    parsed.name_by("label")
    return parsed


def _sections(source: Source) -> list[_Section]:
    whole = source.text
    if "/*" in whole:
        whole = _BLOCK_COMMENT.sub(lambda comment: "\n" * comment[0].count("\n"), whole)
    if not (start := _START.search(whole)):
        return []
    first = whole.count("\n", 0, start.start()) + 1
    sections: list[_Section] = []
    preamble = False
    for number, text in enumerate(whole.split("\n"), 1):
        text = text.strip()
        if not text or text[0] in "%#" or text.startswith("//"):
            continue
        if number < first:
            preamble = True
            continue
        words = _words(text.removeprefix("*"), source, number)
        if text[0] == "*" and words:
            sections.append(_Section(words[0].lower(), Line(source, number, words[1:]), []))
        else:
            sections[-1].lines.append(Line(source, number, words or [text]))
    if preamble:
        note(f"{source.where(first)}: Pajek begins here. The text above was skipped.")
    return sections


def _words(text: str, source: Source, line: int) -> list[str]:
    if '"' not in text:
        return text.split()
    words = []
    for escaped, plain, bare in _WORD.findall(text):
        if bare.startswith('"'):
            raise source.error("a quote never closes. Close it, or get the whole file.", line)
        word = bare or plain or escaped.replace('\\"', '"')
        words.append(_ENTITY.sub(lambda entity: html.unescape(entity[0]), word))
    return words


def _add_vertices(parsed: Parsed, section: _Section, source: Source) -> int:
    """Returns the size of the first mode, or 0 if there is only one."""
    head = section.head
    count = vertex_count([*head.words, str(len(section.lines))][0], source, head.number)
    first_mode = int(head.words[1]) if len(head.words) > 1 and is_count(head.words[1]) else 0
    if first_mode > count:
        raise head.error("the first mode is larger than the whole. Correct it.")
    start = int(not section.lines or section.lines[0].words[0] != "0")  # scripts may count from 0
    parsed.vertices = {name: {} for name in numbered(count, start=start)}
    for line in section.lines:
        own = parsed.vertices.setdefault(_vertex(line.words[0], parsed, line), {})
        rest = line.words[2:]
        own.update(zip(["label"], line.words[1:2], strict=False))
        for axis in "xyz":
            if rest and plain_number(rest[0]) is not None:
                own[axis] = rest.pop(0)
        if rest and rest[0].lower() in _SHAPES:
            own["shape"] = rest.pop(0)
        own.update(_pairs(rest))
    convert_records(parsed.vertices.values())
    for i, own in enumerate(parsed.vertices.values() if first_mode else ()):
        own[MODE] = int(i >= first_mode)
    return first_mode


def _add_column(parsed: Parsed, name: str, section: _Section, source: Source) -> None:
    values = [plain_number(word) for line in section.lines for word in line.words]
    if len(values) != len(parsed.vertices) or None in values:
        note(f"{source.where(section.head.number)}: {quote(name)} fits no network; it was skipped.")
        return
    for own, value in zip(parsed.vertices.values(), values, strict=True):
        own[name] = value


def _add_edges(parsed: Parsed, section: _Section, first_mode: int) -> None:
    count, words = len(parsed.vertices), section.head.words
    shared = {"relation": words[-1].lstrip(":")} if words and words[0].startswith(":") else {}
    if section.kind == "matrix":
        names = [*map(str, parsed.vertices)]
        sides = (names[:first_mode], names[first_mode:]) if first_mode else (names, None)
        cells = _matrix(section, first_mode or count, count - first_mode)
        Sides(parsed, *sides).add(cells, relation=shared.get("relation"))
        return
    directed = section.kind.startswith("arcs")
    for line in section.lines:
        words = line.words
        own: Attributes = dict(shared)
        if words[0].endswith(":") and len(words) > 1:
            own["relation"], words = words[0][:-1], words[1:]
        start = _vertex(words[0], parsed, line)
        if section.kind.endswith("list"):
            for word in words[1:]:
                end = _vertex(word.removeprefix("-"), parsed, line)
                parsed.join(start, end, dict(own), directed)
            limits.require_at_most(len(parsed.edges), limits.MOST_EDGES, "edges", parsed.name)
            continue
        if len(words) < 2:
            raise line.error("this edge has one end. Complete it.")
        rest = words[2:]
        if rest and (value := plain_number(rest[0])) is not None:
            own["weight"], rest = value, rest[1:]
        parsed.join(start, _vertex(words[1], parsed, line), own | _pairs(rest), directed)


def _matrix(section: _Section, height: int, width: int) -> Iterator[Cell]:
    """A row may run over several lines."""
    size = sum(len(line.words) for line in section.lines)
    if size != height * width:
        raise section.head.error(
            f"the matrix needs {height} rows of {width} numbers, and has {size:,} numbers. "
            "Repair it, or get the whole file."
        )
    weights = (line.weight(word) for line in section.lines for word in line.words)
    return ((*divmod(place, width), weight) for place, weight in enumerate(weights))


def _vertex(word: str, parsed: Parsed, line: Line) -> str:
    listed = parsed.vertices
    return word if word in listed else str(line.place(word, len(listed)) + 1)


def _pairs(words: list[str]) -> Attributes:
    """Parameters such as "ic Red". Times, in brackets, are left out."""
    words = [word for word in words if not word.startswith("[")]
    names = ("label" if name == "l" else name for name in words[::2])
    return dict(zip(names, words[1::2], strict=False))
