"""Which format a file has: by its content where that is plain, and else by its ending."""

import re

from roundel.formats.source import Source
from roundel.formats.tables.workbook import is_workbook

OTHER_NAMES = {
    "cyjs": "json",
    "cytoscape": "json",
    "gv": "dot",
    "net": "pajek",
    "paj": "pajek",
    "graphmlz": "graphml",
    "edges": "edgelist",
    "ncol": "edgelist",
    "xlsm": "xlsx",
}
_BY_ENDING = ("graphml", "gexf", "gml", "dot", "pajek", "sif", "json", "edgelist", "adjlist")
_HEAD = 100_000  # characters, which leaves room for a licence in comments
_COMMENTS = re.compile(r"(?:\s++|[#%][^\n]*+|//[^\n]*+|/\*.*?\*/)*+", re.S)
_XML_ROOT = re.compile(r"(?:\s++|<\?.*?\?>|<!--.*?-->)*+<(?:!DOCTYPE\s+)?(?:\w+:)?(\w+)", re.S)
_SIGNATURES = {
    "dot": re.compile(r'(strict\s+)?(di)?graph\b\s*+("[^"]*"|[^\s{\[]*+)\s*+\{(?![\'}])', re.I),
    "gml": re.compile(r'(\w++[ \t]++("[^"]*"|\S++)\s++){0,9}graph\s*\['),
    "pajek": re.compile(r"\*(vertices\s+\d|network\b)", re.I),
    "json": re.compile(r'\{\s*["}]|\[\s*[\[{\]]'),
}
# As a table, each of these would give a wrong graph and no error.
_UNREAD = {
    "Matrix Market": re.compile(r"%%MatrixMarket", re.I),
    "GDF": re.compile(r"nodedef>", re.I),
    "UCINET DL": re.compile(r"dl[\s,]+(n|nr|nm)\s*=", re.I),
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


def detect_format(source: Source) -> str:
    if is_workbook(source):
        return "xlsx"
    head = source.text[:_HEAD].lstrip()
    ending = OTHER_NAMES.get(source.ending, source.ending)
    root = _XML_ROOT.match(head)
    if root and (root[1] in ("graphml", "gexf") or head.startswith(("<?xml", "<!", "<html"))):
        return "gexf" if "gexf" in (root[1], ending) and root[1] != "graphml" else "graphml"
    start = found.end() if (found := _COMMENTS.match(head)) else 0
    for kind, signature in _SIGNATURES.items():
        if signature.match(head, start) and not (kind == "json" and ending in ("cx", "cx2")):
            return kind
    unread = [name for name, signature in _UNREAD.items() if signature.match(head)]
    if name := unread[0] if unread else _UNREAD_ENDINGS.get(ending):
        raise source.error(
            f"this looks like {name}, which Roundel does not read. Save the graph as GraphML or "
            "as an edge list; if it is one, use --format edgelist."
        )
    return ending if ending in _BY_ENDING else "csv"
