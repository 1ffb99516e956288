"""What yEd keeps in its graphics, and not in attributes."""

from collections.abc import Sequence

from roundel.formats.graphs.html_labels import plain_lines
from roundel.formats.graphs.xml_tree import Element
from roundel.formats.parsed import NO_ARROW, Attributes
from roundel.formats.values import declared_value

ARROWS = "\0arrows"  # XML cannot spell this, so it is no attribute's name
_LABELS = ("NodeLabel", "EdgeLabel", "Label", "Label.Text")
_FONT = {"fontFamily": "Dialog", "fontSize": "12", "fontStyle": "plain", "textColor": "#000000"}
# By element: its attribute, our name for it, and the value that says nothing.
_STYLING: dict[str, Sequence[tuple[str, str, str]]] = {
    "Fill": [("color", "color", ""), ("color2", "color2", "")],
    "GenericNode": [("configuration", "shape", "")],
    **dict.fromkeys(("Image", "SVGContent"), (("refid", "image", ""),)),
    "Shape": [("type", "shape", "")],
    "Geometry": [("width", "boxWidth", ""), ("height", "boxHeight", "")],
    "BorderStyle": [("color", "outline", "#000000"), ("type", "outlineStyle", "line")],
    "LineStyle": [
        ("color", "color", "#000000"),
        ("type", "style", "line"),
        ("width", "thickness", "1.0"),
    ],
}


def yed_look(graphics: Element) -> Attributes:
    """The first label with text, the shape, fill and line, and an edge's two arrowheads."""
    look: Attributes = {}
    for element in graphics.descendants():
        given = element.attributes
        if element.tag == "Realizers" and given.get("active") == "1":
            element.children.reverse()  # of a group's two looks, the active one counts
        elif element.tag in _LABELS:
            text = _plain(element.text.strip() or given.get("Text", "").strip())
            if not look.get("label") and (text or element.tag == "NodeLabel"):
                look["label"] = text  # a blank one too, or the node would show its id
                if text and (
                    font := [given[k] for k in _FONT if given.get(k, _FONT[k]) != _FONT[k]]
                ):
                    look["font"] = " ".join(font)
        elif element.tag in _STYLING and given.get("transparent") != "true":
            for key, name, default in _STYLING[element.tag]:
                if given.get(key, default) != default:
                    look.setdefault(name, declared_value(given[key], "double"))
        elif element.tag == "Arrows":
            look[ARROWS] = given.get("source", NO_ARROW), given.get("target", NO_ARROW)
            if look[ARROWS][1] not in (NO_ARROW, "standard"):
                look["arrowhead"] = look[ARROWS][1]
    return look


def _plain(label: str) -> str:
    return "\n".join(plain_lines(label)) if label[:6].lower() == "<html>" else label
