"""A page that steps from panel to panel."""

from typing import Any

from roundel.model.panels import PanelsData
from roundel.render.appearance.encoding import names
from roundel.render.page.webpage import page_of, saved_page
from roundel.render.primitives.text import printable
from roundel.render.scene.panels import natural_panel, panel_subjects, shared_gauge
from roundel.render.scene.setting import Setting
from roundel.render.scene.sheet import describe_panels


def panels_page_text(panels: PanelsData) -> str:
    subjects, whole = panel_subjects(panels.drawings)
    side = natural_panel(subjects)
    setting = Setting(gauge=shared_gauge(subjects, side, 1.0))
    pages: list[dict[str, Any]] = []
    for i, (subject, heading) in enumerate(zip(subjects, panels.headings, strict=True)):
        data = page_of(subject, side, setting, whole)
        # Vertices glide from panel to panel only if they are the same.
        keys = zip(data["ids"], names(subject.drawing), strict=True)
        data["keys"] = [f"{0 if panels.same_vertices else i} {one} {name}" for one, name in keys]
        pages.append(data | {"panel": printable(heading)})
    left, top, right, bottom = zip(*(page["bounds"] for page in pages), strict=True)
    reach = max(page["reach"] for page in pages)
    for page in pages:  # so that the scale stands still
        page["reach"] = reach
        page["bounds"] = [min(left), min(top), max(right), max(bottom)]
    return saved_page(pages, describe_panels(panels), describe_panels(panels))
