"""A scene as a TikZ picture, alone or in a document of its own size."""

import re
import unicodedata
from collections.abc import Iterator

import numpy as np

from roundel.model.errors import name_some, quote
from roundel.model.notes import note
from roundel.render.primitives.layers import (
    HALO_OPACITY,
    Areas,
    Dots,
    Guides,
    Layer,
    Lines,
    Scene,
    Text,
    Texts,
    numerals,
    written_paths,
)
from roundel.render.primitives.text import chosen_font

# TeX's numbers end at 16,383 points and have five decimals.
MOST_DECIMALS = 4
MOST_FOR_PDFLATEX = 50_000  # points in paths; its fixed memory holds not many more
_SPECIAL = {
    **{character: "\\" + character for character in "#$%&_{}"},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "'": r"\textquotesingle{}",
    "`": r"\textasciigrave{}",
    '"': r"\roundelquote{}",
}
# Letters and marks that pdfLaTeX sets in every font encoding.
_EVERYWHERE = re.compile("[À-ÏÑ-ÖØ-Ýß-ïñ-öø-ýÿĂăĆ-ďĚěĞğİıĹĺĽľŁ-ńŇňŐ-ŕŘ-śŞ-ťŮ-űŸ-ž–—‘’“”…]")
_FONTSPEC = "\\ifdefined\\Umathchar\\usepackage{fontspec}\\fi\n"
# TeX's own families, and the words in the names of the fonts for which they stand in.
_FAMILIES = {
    "tt": "mono|courier|consolas|code",
    "sf": "sans",
    "rm": "serif|roman|times|stix|tinos|termes|georgia|garamond|palatino|cambria|minion",
}
_ANCHORS = {"start": "base west", "middle": "base", "end": "base east"}
# \roundelchar sets a character if the engine can, and else a box: the file always compiles.
_MACROS = r"""\ifdefined\Umathchar
  \providecommand\roundelchar[1]{#1}%
\else
  \providecommand\roundelchar[1]{\ifcsname u8:\detokenize{#1}\endcsname
    {\fontencoding{T1}\selectfont#1}\else{\fboxsep0pt\fbox{\phantom{x}}}\fi}%
\fi
\providecommand\roundelquote{{\fontencoding{T1}\selectfont\textquotedbl}}%"""


def tikz_picture(scene: Scene) -> str:
    """A tikzpicture to \\input, which needs only the package tikz."""
    _warn(scene)
    decimals = min(scene.decimals, MOST_DECIMALS)
    body = [line for layer in scene.layers for line in _layer(layer, decimals)]
    colors = dict.fromkeys([scene.paper[1:], *_colors(scene)])
    box = "({},{}) rectangle ({},{})".format(*numerals(np.array(scene.bounds), 2))
    zoom = f"{scene.zoom:.5f}"
    lines = [
        r"\begin{tikzpicture}[x=1bp,y=1bp,line cap=round,line join=round,",
        r"  every node/.style={inner sep=0pt,outer sep=0pt,font=\fontsize{10}{10}\sffamily}]",
        *_font_choice(),
        _MACROS,
        *(rf"\definecolor{{c{color}}}{{HTML}}{{{color.upper()}}}" for color in colors),
        rf"\useasboundingbox {box};",
        rf"\fill[c{scene.paper[1:]}] {box};",
        *body,
        r"\end{tikzpicture}%",
    ]
    if scene.zoom != 1:
        lines = [rf"\scalebox{{{zoom}}}{{%", *lines, "}%"]
    return "\n".join(lines) + "\n"


def tikz_document(scene: Scene) -> str:
    """A whole document: one page, as large as the picture."""
    width, height = numerals(np.array([scene.bounds.width, scene.bounds.height]) * scene.zoom, 2)
    return (
        "\\documentclass{article}\n"
        f"\\usepackage[papersize={{{width}bp,{height}bp}},margin=0pt]{{geometry}}\n"
        "\\usepackage{tikz}\n"
        f"{_FONTSPEC * bool(chosen_font())}"
        "\\pagestyle{empty}\n"
        "\\begin{document}\n"
        "\\noindent\\raisebox{\\dimexpr\\topskip-\\height}[0pt][0pt]{\\hbox to0pt{%\n"
        f"{tikz_picture(scene)}"
        "\\hss}}\n"
        "\\end{document}\n"
    )


def tex_escaped(text: str) -> str:
    """Text that TeX prints as it stands."""
    parts = []
    for character in text:
        if character.isascii() or _EVERYWHERE.match(character):
            parts.append(_SPECIAL.get(character, character))
        else:
            parts.append(rf"\roundelchar{{{character}}}")
    return re.sub(r"([-,])(?=\1)", r"\1\\kern0pt{}", "".join(parts))  # or -- would be a dash


def _font_choice() -> list[str]:
    """The font where fontspec is loaded and finds it, and else TeX's own of its kind."""
    font = chosen_font()
    if font is None:
        return []
    note(
        f"For the font {quote(font)}, compile with lualatex or xelatex and fontspec. Where TeX "
        "does not find it, the text is set in one of TeX's own."
    )
    family = next((own for own, names in _FAMILIES.items() if re.search(names, font, re.I)), "sf")
    name = tex_escaped(font)
    own, chosen = (
        rf"\tikzset{{every node/.append style={{font=\fontsize{{10}}{{10}}{command}}}}}"
        for command in (rf"\{family}family", rf"\fontspec{{{name}}}")
    )
    return [f"{own}%", rf"\ifdefined\IfFontExistsTF\IfFontExistsTF{{{name}}}{{{chosen}}}{{}}\fi"]


def _warn(scene: Scene) -> None:
    characters = {character for text in scene.texts for character in text.text}
    if foreign := sorted(c for c in characters if ord(c) > 0x17F and _is_writing(c)):
        note(
            f"pdflatex shows {name_some(foreign)} as boxes. Compile with lualatex or xelatex and "
            "a sans font that has them."
        )
    points = sum(
        len(layer.paths.points) + 3 * len(layer.paths)
        if isinstance(layer, Lines | Areas)
        else 14 * len(layer.radii)
        for layer in scene.layers
        if not isinstance(layer, Texts)
    )
    if points > MOST_FOR_PDFLATEX:
        note("This picture may be too large for pdflatex. Compile with lualatex, or write .pdf.")


def _is_writing(character: str) -> bool:
    return unicodedata.category(character).startswith(("L", "So"))


def _colors(scene: Scene) -> Iterator[str]:
    for layer in scene.layers:
        match layer:
            case Guides() | Lines():
                own = [layer.color]
            case Areas():
                own = list(layer.fills)
            case Dots():
                own = [*layer.fills, *layer.outlines]
            case Texts():
                own = [color for text in layer.items for color in (text.color, text.halo) if color]
        yield from (color[1:] for color in own)


def _layer(layer: Layer, decimals: int) -> list[str]:
    match layer:
        case Guides():
            style = f"c{layer.color[1:]},line width={layer.width:g}bp"
            parts = [
                rf"\draw[{style}] (0,0) circle ({r});" for r in numerals(layer.radii, decimals)
            ]
        case Lines():
            style = f"c{layer.color[1:]},opacity={layer.opacity:.2f}"
            paths = written_paths(layer.paths, decimals, "({},{})", "--")
            parts = [
                rf"\draw[{style},line width={width}bp{_dashed(layer, float(width))}] {path};"
                for path, width in zip(paths, numerals(layer.widths, 3), strict=True)
            ]
        case Areas():
            paths = written_paths(layer.paths, decimals, "({},{})", "--")
            style = f",opacity={layer.opacity:g}" * (layer.opacity < 1)
            parts = [
                rf"\fill[c{fill[1:]}{style}] {path}--cycle;"
                for path, fill in zip(paths, layer.fills, strict=True)
            ]
        case Dots():
            rim = layer.outline_widths
            numbers = (
                numerals(p, decimals) for p in (rim, *layer.centres.T, layer.radii - rim / 2)
            )
            form = r"\filldraw[fill=c{},draw=c{},line width={}bp] ({},{}) circle ({});"
            colors = ([color[1:] for color in own] for own in (layer.fills, layer.outlines))
            parts = list(map(form.format, *colors, *numbers))
            paths = written_paths(layer.polygons, decimals, "({},{})", "--")
            for i, path in zip(layer.corners, paths, strict=True):
                parts[i] = f"{parts[i].partition(' (')[0]} {path}--cycle;"
        case Texts():
            parts = [_node(text) for text in layer.items]
    return [f"% {layer.name}", *parts] if parts else []


def _dashed(lines: Lines, width: float) -> str:
    pattern = lines.pattern(width)
    steps = (f"{'off' if i % 2 else 'on'} {length}bp" for i, length in enumerate(pattern))
    return f",dash pattern={' '.join(steps)}" if pattern else ""


def _node(text: Text) -> str:
    x, y, turn, scale = numerals(np.array([text.x, text.y, text.degrees, text.size / 10]), 3)
    # Scaled from 10 points, since TeX's own fonts come in a few sizes only.
    style = f"anchor={_ANCHORS[text.anchor]},text=c{text.color[1:]},scale={scale}"
    if turn != "0":
        style += f",rotate={turn}"
    if text.halo:
        style += f",fill=c{text.halo[1:]},fill opacity={HALO_OPACITY}"
        style += ",text opacity=1,inner sep=.6pt"
    bold = r"\bfseries " if text.bold else ""
    return rf"\node[{style}] at ({x},{y}) {{{bold}{tex_escaped(text.text)}}};"
