"""DOT with positions and routes, which `neato -n2` draws as it stands."""

import re
from collections.abc import Mapping

from roundel.formats.exports.columns import Columns, Export, Value, as_text, legal, prepare
from roundel.formats.graphs.dot import parse_dot, read_dot
from roundel.formats.source import Source
from roundel.formats.vertex_ids import text_ids
from roundel.model.drawing import DrawingData
from roundel.model.graphviz import written
from roundel.model.notes import collect_notes
from roundel.render.appearance.colors import THEMES
from roundel.render.graphviz.attributes import edge_settings, label_text, node_settings
from roundel.render.graphviz.matching import match_drawn
from roundel.render.graphviz.overriding import override
from roundel.render.graphviz.placing import place_on
from roundel.render.graphviz.splines import POINTS_PER_INCH, point_text, spline_text

HOW_TO_DRAW = "// Draw with: neato -n2 -Tsvg"
DISC_POINTS = 6
ARROW_POINTS = 7  # Graphviz's 10, times arrowsize
_LONGEST_STRING = 2000  # characters; older releases of Graphviz stop at 16 kB
# As a user's attribute, each would move or hide something, load a file or raise a warning.
_GRAPHVIZ_NAMES = """
    arrowhead arrowsize arrowtail color dir edgehref edgeurl fillcolor fixedsize fontcolor fontname
    fontsize head_lp headhref headlabel headport headurl height href image key labelhref labelurl
    layer len lp margin penwidth peripheries pin pos rects root shape shapefile style tail_lp
    tailhref taillabel tailport tailurl url width xlabel xlp
""".split()  # noqa: SIM905
# DOT has no way to write a lone backslash before a quote, a line end or the string's end.
_LONE_BACKSLASH = re.compile(r'(?<!\\)((?:\\\\)*+\\)(?=["\n]|\Z)')
_BARE_KEY = re.compile("(?!(node|edge|graph|digraph|subgraph|strict)$)[a-z_]+")
_PIECE = re.compile(rf"(?:[^\\]|\\.){{1,{_LONGEST_STRING}}}", re.S)


def dot_bytes(drawing: DrawingData) -> bytes:
    network, look = drawing.network, drawing.appearance
    if look.own_look and network.own and network.own.dot is not None:
        return _own_dot_bytes(drawing, network.own.dot)
    export = prepare(drawing, _fit_name)
    theme, scale = THEMES[look.theme], export.scale_for(DISC_POINTS)
    settings = {"notranslate": "true", "outputorder": "edgesfirst"}
    settings |= {"bgcolor": theme.paper, "fontcolor": theme.ink, "fontname": "Helvetica"}
    if look.title:
        settings |= {"label": label_text(legal(look.title)), "labelloc": "t"}
    vertex_style = {"shape": "circle", "fixedsize": "true", "style": "filled", "label": ""}
    vertex_style |= {"penwidth": "0", "fontname": "Helvetica", "fontsize": "9"}
    lines = [
        HOW_TO_DRAW,
        "digraph {" if network.directed else "graph {",
        f" graph {_list(settings)}",
        f" node {_list(vertex_style | {'fontcolor': theme.ink})}",
        f" edge {_list({'color': theme.edge, 'arrowsize': ARROW_POINTS / 10})}",
        *_vertex_lines(export, scale),
        *_edge_lines(export, scale),
        "}\n",
    ]
    return "\n".join(lines).encode()


def _own_dot_bytes(drawing: DrawingData, text: str) -> bytes:
    source = Source("the drawing's DOT", "dot", text.encode(errors="replace"), "utf-8")
    with collect_notes():  # they were made when the file was read
        was, graph = read_dot(source), parse_dot(source, keep_html=True)
    ids = text_ids(drawing.network.vertices)
    nodes, edges = match_drawn(graph, was.vertices, was.edges, drawing.network, ids)
    override(graph, nodes, edges, drawing)
    place_on(graph, nodes, edges, drawing)
    return f"{HOW_TO_DRAW}\n{written(graph)}".encode()


def _vertex_lines(export: Export, scale: float) -> list[str]:
    columns = export.vertex_columns({"ring": export.places()["ring"]}, _GRAPHVIZ_NAMES)
    lines, look = [], export.drawing.appearance
    chosen = node_settings(export.look, lambda name: name == "color" or look.shape is not None)
    for i, (vertex, row) in enumerate(export.vertices(columns)):
        label = as_text(row.pop("label"))
        ours: dict[str, Value] = {
            "pos": point_text(export.shape.points[i] * scale),
            "width": round(2 * float(export.discs[i]) * scale / POINTS_PER_INCH, 4),
            **chosen[i],
        }
        if "shape" in ours:  # only a circle takes its height from its width
            ours["height"] = ours["width"]
        if look.label is not False:
            ours["xlabel"] = label_text(label)
        lines.append(f" {_quoted(vertex)} {_list(ours | row)}")
    return lines


def _edge_lines(export: Export, scale: float) -> list[str]:
    network, look, arrows = export.drawing.network, export.drawing.appearance, export.look.arrows
    chosen = edge_settings(export.look, lambda name: name == "width" or bool(getattr(look, name)))
    labels: Columns = {"label": [*export.look.edge_labels]} if look.edge_label else {}
    edges = export.edges(export.edge_columns(labels, _GRAPHVIZ_NAMES))
    joint = "->" if network.directed else "--"
    lines = []
    for i, (u, v, row) in enumerate(edges):
        if "label" in row:
            row["label"] = label_text(as_text(row["label"]))
        if network.directed and not arrows[i]:
            row["dir"] = "none"
        route = export.route(i) * scale
        if len(route):  # Graphviz routes a loop itself
            gap = float(export.discs[network.links[i].target]) * scale
            row["pos"] = spline_text(route, (0, gap * arrows[i]), (0, ARROW_POINTS * arrows[i]))
            if row.get("label"):
                row["lp"] = point_text(route[(len(route) - 1) // 2 : len(route) // 2 + 1].mean(0))
        lines.append(f" {_quoted(u)} {joint} {_quoted(v)} {_list({**chosen[i], **row})}")
    return lines


def _fit_name(name: str) -> str:
    """Graphviz keeps names that begin with % for itself."""
    return _LONE_BACKSLASH.sub(r"\1\\", " " + name if name.startswith("%") else name)


def _list(attributes: Mapping[str, Value]) -> str:
    pairs = (f"{_key(name)}={_quoted(as_text(value))}" for name, value in attributes.items())
    return f"[{', '.join(pairs)}]"


def _key(name: str) -> str:
    return name if _BARE_KEY.fullmatch(name) else _quoted(name)


def _quoted(text: str) -> str:
    escaped = _LONE_BACKSLASH.sub(r"\1\\", text).replace('"', '\\"')
    return " + ".join(f'"{piece}"' for piece in _PIECE.findall(escaped) or [""])
