"""The last step of `auto`: room for level labels, in a sparse drawing where they are tight."""

from roundel.layouts.label_room.descent import with_room_for_labels

__all__ = ["with_room_for_labels"]
