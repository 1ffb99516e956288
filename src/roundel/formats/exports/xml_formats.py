"""GraphML and GEXF 1.2, the version that Gephi, networkx and sigma.js all read."""

from collections.abc import Iterator

from roundel.formats.exports import cytoscape, gephi
from roundel.formats.exports.columns import Columns, Export, Value, as_text, kind_of, prepare
from roundel.model.drawing import DrawingData
from roundel.render.appearance.colors import channels

_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>'
_GEXF = "http://www.gexf.net/1.2draft"
# A parser would turn a bare tab or line end in an attribute into a space.
_ESCAPES = str.maketrans(
    {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"} | {c: f"&#{ord(c)};" for c in "\t\n\r"}
)


def graphml_bytes(drawing: DrawingData) -> bytes:
    export = _for_gephi(drawing)
    ours = export.places() | {"size": export.discs.tolist()}
    vertices = export.vertex_columns(ours, ["id", *gephi.VERTEX_NAMES, *cytoscape.OWN_NAMES])
    edges = export.edge_columns(export.bends(), [*gephi.EDGE_NAMES, *cytoscape.OWN_NAMES])
    return _encoded(_graphml_lines(export, vertices, gephi.with_safe_weights(edges)))


def gexf_bytes(drawing: DrawingData) -> bytes:
    export = _for_gephi(drawing)
    vertices = export.vertex_columns({"ring": export.places()["ring"]}, ["id"])
    edges = export.edge_columns(export.bends(), ["id"])
    return _encoded(_gexf_lines(export, vertices, gephi.with_safe_weights(edges)))


def _for_gephi(drawing: DrawingData) -> Export:
    export = prepare(drawing).scaled_for(gephi.DISC)
    export.warn_if_bent()
    gephi.warn_if_mixed(export)
    return export


def _graphml_lines(export: Export, vertices: Columns, edges: Columns) -> Iterator[str]:
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
    keys: dict[tuple[str, str], str] = {}
    for owner, columns in (("node", vertices), ("edge", edges)):
        for name, values in columns.items():
            # Gephi knows positions and the like by the key's id, and not only by its name.
            known = name in (("label", "x", "y", "size") if owner == "node" else ("weight",))
            keys[owner, name] = key = name if known else f"d{len(keys)}"
            yield (
                f' <key id="{key}" for="{owner}" attr.name="{_escaped(name)}"'
                f' attr.type="{kind_of(values)}"/>'
            )

    def data(owner: str, row: dict[str, Value]) -> str:
        return "".join(f'<data key="{keys[owner, n]}">{_escaped(v)}</data>' for n, v in row.items())

    yield f' <graph edgedefault="{_direction(export)}">'
    for name, row in export.vertices(vertices):
        yield f'  <node id="{_escaped(name)}">{data("node", row)}</node>'
    for u, v, row in export.edges(edges):
        yield f'  <edge source="{_escaped(u)}" target="{_escaped(v)}">{data("edge", row)}</edge>'
    yield " </graph>\n</graphml>"


def _gexf_lines(export: Export, vertices: Columns, edges: Columns) -> Iterator[str]:
    labels = vertices.pop("label")
    # GEXF has places of its own for these two.
    own_places = {
        name: edges.pop(name)
        for name, kinds in (("label", ("string",)), ("weight", ("long", "double")))
        if name in edges and kind_of(edges[name]) in kinds
    }
    yield f'<gexf xmlns="{_GEXF}" xmlns:viz="{_GEXF}/viz" version="1.2">'
    yield f' <graph mode="static" defaultedgetype="{_direction(export)}">'
    for owner, columns in (("node", vertices), ("edge", edges)):
        if columns:
            yield f'  <attributes class="{owner}" mode="static">'
            for i, (name, values) in enumerate(columns.items()):
                yield f'   <attribute id="{i}" title="{_escaped(name)}" type="{kind_of(values)}"/>'
            yield "  </attributes>"
    yield "  <nodes>"
    for i, (x, y) in enumerate(export.shape.points.tolist()):
        red, green, blue = channels(export.look.fills[i])
        yield (
            f'   <node id="{_escaped(export.ids[i])}" label="{_escaped(labels[i])}">'
            f'{_attvalues(vertices, i)}<viz:color r="{red}" g="{green}" b="{blue}"/>'
            f'<viz:position x="{x!r}" y="{y!r}" z="0.0"/>'
            f'<viz:size value="{export.discs[i]:.4g}"/></node>'
        )
    yield "  </nodes>\n  <edges>"
    for i, (u, v, placed) in enumerate(export.edges(own_places)):
        more = "".join(f' {name}="{_escaped(value)}"' for name, value in placed.items())
        yield (
            f'   <edge id="{i}" source="{_escaped(u)}" target="{_escaped(v)}"{more}>'
            f"{_attvalues(edges, i)}</edge>"
        )
    yield "  </edges>\n </graph>\n</gexf>"


def _attvalues(columns: Columns, row: int) -> str:
    entries = "".join(
        f'<attvalue for="{i}" value="{_escaped(values[row])}"/>'
        for i, values in enumerate(columns.values())
        if values[row] is not None
    )
    return entries and f"<attvalues>{entries}</attvalues>"


def _direction(export: Export) -> str:
    return "directed" if export.drawing.network.directed else "undirected"


def _escaped(value: Value) -> str:
    return as_text(value).translate(_ESCAPES)


def _encoded(lines: Iterator[str]) -> bytes:
    return "\n".join([_DECLARATION, *lines, ""]).encode()
