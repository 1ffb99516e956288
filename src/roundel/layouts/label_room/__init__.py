"""The last step of `auto`: room for level labels, in a sparse drawing where they are tight.

`relax` moves every corner by itself, on fixed rings, and knows no labels. Here curves keep their
shapes, and the radii are variables too.
"""

from roundel.layouts.label_room.descent import with_room_for_labels

__all__ = ["with_room_for_labels"]
