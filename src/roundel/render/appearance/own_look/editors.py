"""What Gephi, yEd and Cytoscape save of a look in GEXF, GraphML and GML."""

from collections.abc import Mapping
from typing import Any

from roundel.render.appearance.graphviz_colors import BLACK, literal_colors
from roundel.render.appearance.own_look.traits import Records, Traits, each, positive

# Gephi's versions give every vertex one of these until the user paints some.
UNPAINTED = {BLACK, "#999999", "#c0c0c0"}
_DASHES = {"dashed": "dashed", "dotted": "dotted", "dashed_dotted": "dashdot"}
# The keys of GML's `graphics`, by the names that the other formats' readers give.
_OF_NODES = {"fill": "color", "outline": "outline", "type": "shape"}
_OF_EDGES = {"fill": "color", "width": "thickness", "style": "style"}
_GML_FONT = {"fontName": "Dialog", "fontSize": 12, "fontStyle": "plain", "color": BLACK}
_PLAIN_HEADS = ("none", "standard")


def editor_traits(vertices: Records, edges: Records) -> Traits:
    vertices = [_flat(own, _OF_NODES) for own in vertices]
    edges = [_flat(own, _OF_EDGES) for own in edges]
    traits, fills = Traits(), editor_colors(vertices, _viz(vertices, "color"))
    if len(set(fills)) > 1 or not UNPAINTED.issuperset(fills):
        traits.columns["color"] = fills
    traits.outlines = [None if rim == BLACK else rim for rim in editor_colors(vertices, "outline")]
    traits.set_shapes(each(vertices, "shape", _shape_name))
    traits.lack("images", each(vertices, "image"))
    traits.lack("second colours", [*each(vertices, "color2"), *each(vertices, "fill2")])
    traits.lack("outline styles", each(vertices, "outlineStyle"))
    # Without a colour or a place beside it, a size is more likely data than a radius.
    if any(fills) or any("x" in own for own in vertices):
        radii = each(vertices, _viz(vertices, "size"), positive)
        traits.columns["size"] = [radius and min(radius, 1e100) ** 2 for radius in radii]
    _add_boxes(traits, vertices)
    traits.lack("fonts", map(_has_own_font, [*vertices, *edges]))
    lines = zip(each(edges, "style"), each(edges, _viz(edges, "shape")), strict=True)
    labels = zip(each(edges, "label"), each(edges, "Edge Label"), strict=True)
    traits.columns |= {
        "edge_color": editor_colors(edges, _viz(edges, "color")),
        "width": each(edges, _viz(edges, "thickness"), positive),
        "edge_style": [_DASHES.get((style or shape or "").lower()) for style, shape in lines],
        "edge_label": [label or gephis for label, gephis in labels],
    }
    heads = {*each(edges, "arrowhead"), *each(edges, "targetArrow")} - {None, *_PLAIN_HEADS}
    traits.lack("special arrowheads", heads)
    traits.lack("double lines", (own.get("shape") == "double" for own in edges))
    return traits


def _add_boxes(traits: Traits, vertices: Records) -> None:
    """yEd's discs and squares show a quantity by their size. Other boxes only fit their labels."""
    widths, heights = each(vertices, "boxWidth", positive), each(vertices, "boxHeight", positive)
    if widths == heights and any(widths):
        traits.columns["size"] = [width and min(width, 1e100) ** 2 for width in widths]
    else:
        traits.lack("box sizes", [len({*zip(widths, heights, strict=True)}) > 1])


def _has_own_font(own: Mapping[Any, Any]) -> bool:
    label = own.get("LabelGraphics")
    given = label if isinstance(label, Mapping) and label.get("text") else {}
    return "font" in own or any(given.get(key, usual) != usual for key, usual in _GML_FONT.items())


def _flat(own: Mapping[Any, Any], names: Mapping[str, str]) -> Mapping[Any, Any]:
    """The attributes, with those of GML's `graphics` among them."""
    graphics = own.get("graphics")
    if not isinstance(graphics, Mapping):
        return own
    drawn = {names.get(key, key): value for key, value in graphics.items()}
    if "d" in graphics:  # Gephi's spheres
        drawn["size"] = graphics.get("w")
    else:
        drawn |= {"boxWidth": graphics.get("w"), "boxHeight": graphics.get("h")}
    if graphics.get("hasFill") == 0:
        drawn.pop("color", None)
    return {**own, **drawn}


def _shape_name(value: object) -> str:
    """yEd has names such as com.yworks.flowchart.decision, and boxes in several finishes."""
    name = str(value).rpartition(".")[2]
    return "box" if name.startswith(("ShinyPlateNode", "BevelNode")) else name


def _viz(records: Records, name: str) -> str:
    """GEXF's viz has a longer name where an attribute took the plain one."""
    return f"viz {name}" if any(f"viz {name}" in own for own in records) else name


def editor_colors(records: Records, name: str) -> list[str | None]:
    """None throughout if the attribute of that name is data."""
    texts = each(records, name)
    known = literal_colors({text for text in texts if text}) or {}
    return [known.get(text) for text in texts]
