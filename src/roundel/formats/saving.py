"""Writing a drawing to a file of the format that its name asks for."""

import json
import os
from pathlib import Path

from roundel.formats.drawing_file import drawing_to_dict
from roundel.model.drawing import DrawingData
from roundel.model.errors import require_choice
from roundel.render.pictures import PICTURE_FORMATS, picture_bytes


def check_output(path: str | os.PathLike[str]) -> None:
    """Refuse a file that cannot be written, before any work is spent on it."""
    require_choice("output format", Path(path).suffix[1:], ["json", *PICTURE_FORMATS])


def save_drawing(drawing: DrawingData, path: str | os.PathLike[str]) -> None:
    check_output(path)
    kind = Path(path).suffix[1:]
    if kind == "json":
        Path(path).write_text(json.dumps(drawing_to_dict(drawing)), encoding="utf-8")
    else:
        Path(path).write_bytes(picture_bytes(drawing, kind))
