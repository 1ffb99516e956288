"""Which format a file has: by its content where that is plain, and else by its ending."""

import re
from collections.abc import Callable

from roundel.formats.graphs import graph6, matrix_market, metis
from roundel.formats.source import Source
from roundel.formats.tables.workbook import is_workbook

OTHER_NAMES = {
    **dict.fromkeys(("cyjs", "cytoscape", "js", "jsonl", "ndjson", "json5"), "json"),
    "gv": "dot",
    "net": "pajek",
    "paj": "pajek",
    "graphmlz": "graphml",
    "edges": "edgelist",
    "ncol": "edgelist",
    "xlsm": "xlsx",
    "ucinet": "dl",
    "chaco": "metis",
    **dict.fromkeys(("mm", "matrixmarket", "matrix-market"), "mtx"),
    **dict.fromkeys(("g6", "s6", "d6", "sparse6", "digraph6"), "graph6"),
}
_BY_ENDING = ("graphml", "gexf", "gml", "dot", "pajek", "sif", "json", "edgelist", "adjlist")
_LATE_PAJEK = re.compile(r"\n[ \t]*+\*vertices[ \t]++[0-9][0-9 \t]*+(?:\n|\Z)", re.I)
# These may be tables too: by their look, or by an ending that tables also have.
_UNSIGNED: dict[str, Callable[[Source], bool]] = {
    "graph6": lambda source: _ending(source) == "graph6" or graph6.is_graph6(source),
    "mtx": lambda source: _ending(source) == "mtx" and matrix_market.has_size_line(source),
    "dl": lambda source: _ending(source) == "dl" and source.text.lstrip()[:2].lower() == "dl",
    "metis": metis.is_metis,
    "pajek": lambda source: bool(_LATE_PAJEK.search(source.text, 0, _HEAD)),
}
_HEAD = 100_000  # characters, which leaves room for a licence in comments
_COMMENTS = re.compile(r"(?:\s++|[#%][^\n]*+|//[^\n]*+|/\*.*?\*/)*+", re.S)
_XML_ROOT = re.compile(r"(?:\s++|<\?.*?\?>|<!--.*?-->)*+<(?:!DOCTYPE\s+)?(?:\w+:)?(\w+)", re.S)
_SIGNATURES = {
    "dot": re.compile(r'(strict\s+)?(di)?graph\b\s*+("[^"]*"|[^\s{\[]*+)\s*+\{(?![\'}])', re.I),
    "gml": re.compile(r'(\w++[ \t]++("[^"]*"|\S++)\s++){0,9}graph\s*\['),
    "pajek": re.compile(r"\*(vertices\s+\d|network\b)", re.I),
    "dl": re.compile(r"dl[\s,]++(?=(n[rcm]?|format)\s*=|(?s:.*?)\bdata[ \t]*:)", re.I),
    "json": re.compile(r'\{\s*["}]|\[\s*[\[{\]]|(var|let|const)\s+\w+\s*=\s*[\[{]'),
}
# As a table, each of these would give a wrong graph and no error.
_UNREAD = {
    "GDF": re.compile(r"nodedef>", re.I),
    "Tulip": re.compile(r"\(tlp\s"),
    "LEDA": re.compile(r"LEDA\.GRAPH"),
    "VNA": re.compile(r"\*(node|tie) (data|properties)", re.I),
    "DIMACS": re.compile(r"(c\b[^\n]*+\n)*+p (edge|sp|col|max|min) +\d+ +\d+"),
    "Mermaid": re.compile(r"(graph|flowchart) (TD|TB|LR|RL|BT)\b"),
    "PDF": re.compile(r"%PDF-"),
    "a Git LFS pointer": re.compile(r"version https://git-lfs"),
}
_UNREAD_ENDINGS = {
    "tgf": "Trivial Graph Format",
    "lgl": "LGL",
    **dict.fromkeys(("yaml", "yml"), "YAML"),
    **dict.fromkeys(("cx", "cx2"), "CX"),
    **dict.fromkeys(("nwk", "newick"), "Newick"),
}


def detect_format(source: Source, as_table: bool = False) -> str:
    """With `as_table`, the user has described a table, and only a signature says otherwise."""
    if is_workbook(source):
        return "xlsx"
    head = source.text[:_HEAD].lstrip()
    ending = _ending(source)
    root = _XML_ROOT.match(head)
    if root and (root[1] in ("graphml", "gexf") or head.startswith(("<?xml", "<!", "<html"))):
        return "gexf" if "gexf" in (root[1], ending) and root[1] != "graphml" else "graphml"
    for kind, banner in (("mtx", matrix_market.BANNER), ("graph6", graph6.HEADER)):
        if banner.match(head):
            return kind
    start = found.end() if (found := _COMMENTS.match(head)) else 0
    for kind, signature in _SIGNATURES.items():
        if signature.match(head, start) and not (kind == "json" and ending in ("cx", "cx2")):
            return kind
    if not as_table and matrix_market.late_banner(head) is not None:
        return "mtx"
    unread = [name for name, signature in _UNREAD.items() if signature.match(head)]
    if name := unread[0] if unread else _UNREAD_ENDINGS.get(ending):
        table = "" if unread else " If it is a table, give it the ending .csv."
        raise source.error(
            f"this looks like {name}, which Roundel does not read. Save the graph as GraphML or "
            f"as an edge list.{table}"
        )
    if ending in _BY_ENDING:
        return ending
    if not as_table:
        for kind, is_one in _UNSIGNED.items():
            if is_one(source):
                return kind
    return "csv"


def is_json(source: Source) -> bool:
    return source.ending == "json" or bool(_SIGNATURES["json"].match(source.text[:_HEAD].lstrip()))


def _ending(source: Source) -> str:
    return OTHER_NAMES.get(source.ending, source.ending)
