"""The flags that say how the picture looks."""

from dataclasses import dataclass

from cyclopts import Parameter

from roundel.model.appearance import AppearanceOptions


@Parameter(name="*", group="Appearance")
@dataclass(frozen=True, kw_only=True)
class LookOptions:
    title: str | None = None
    """A title above the picture."""

    def keywords(self) -> AppearanceOptions:
        """The flags that were given, as the library's keywords."""
        return {} if self.title is None else {"title": self.title}
