"""Reading a graph from a file."""

from collections.abc import Callable
from dataclasses import replace

from roundel.formats.detection import OTHER_NAMES, detect_format
from roundel.formats.graphs.dot import read_dot
from roundel.formats.graphs.gexf import read_gexf
from roundel.formats.graphs.gml import read_gml
from roundel.formats.graphs.graph6 import read_graph6
from roundel.formats.graphs.graphml import read_graphml
from roundel.formats.graphs.json_graphs.reading import read_json
from roundel.formats.graphs.matrix_market import read_matrix_market
from roundel.formats.graphs.metis import read_metis
from roundel.formats.graphs.pajek import read_pajek
from roundel.formats.graphs.sif import read_sif
from roundel.formats.graphs.ucinet import read_ucinet
from roundel.formats.options import ReadOptions
from roundel.formats.parsed import Parsed
from roundel.formats.source import FilePath, Source, open_source
from roundel.formats.tables.reading import SHAPES, TABLE_FORMATS, read_table
from roundel.model.errors import require_choice

_READERS: dict[str, Callable[[Source], Parsed]] = {
    "graphml": read_graphml,
    "gexf": read_gexf,
    "gml": read_gml,
    "dot": read_dot,
    "pajek": read_pajek,
    "sif": read_sif,
    "mtx": read_matrix_market,
    "metis": read_metis,
    "dl": read_ucinet,
    "graph6": read_graph6,
}
ONLY_FOR_TABLES = ("source", "target", "header", "delimiter", "sheet")


def open_filled(path: FilePath, options: ReadOptions) -> Source:
    source = open_source(path, options.encoding)
    if not source.data.strip():
        raise source.error("the file is empty. Give one with a graph in it.")
    return source


def parse_file(path: FilePath, options: ReadOptions) -> Parsed:
    """The graph in a file, by the reader of its format."""
    source = open_filled(path, options)
    for_tables = [name for name in ONLY_FOR_TABLES if getattr(options, name) is not None]
    if options.format is None:
        kind = detect_format(source, as_table=bool(for_tables))
    else:
        kind = OTHER_NAMES.get(options.format.lower(), options.format.lower())
        require_choice("format", kind, [*TABLE_FORMATS, *_READERS, "json"])
    is_shape = kind in SHAPES and source.ending == "json"
    if is_shape or (kind == "json" and {*for_tables} <= {"source", "target"}):
        return read_json(source, kind, options)
    if kind in TABLE_FORMATS:
        if kind == "tsv":
            options = replace(options, delimiter=options.delimiter or "\t")
        return read_table(source, kind, options)
    if for_tables:
        flags = " and ".join(f"--{name}" for name in for_tables)
        are, them = ("is", "it") if len(for_tables) == 1 else ("are", "them")
        raise source.error(f"{flags} {are} for tables, and this is {kind}. Leave {them} out.")
    return _READERS[kind](source)
