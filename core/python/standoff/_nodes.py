"""The caller's own node objects, and the ids that stand for them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from typing import Any

from ._keywords import each


def name(nodes: Iterable[Any]) -> dict[Any, str]:
    """An id for each node: its `str`, or its `repr` where two would have the same, as 1 and "1"."""
    ids = {node: str(node) for node in nodes}
    if len(set(ids.values())) < len(ids):
        counts = Counter(ids.values())
        ids = {node: text if counts[text] == 1 else repr(node) for node, text in ids.items()}
    return ids


def ids_of(places: Any, ids: dict[Any, str]) -> list[str]:
    """The text of one place, or of each of several. A tuple that is a node is one."""

    def is_node(place: Any) -> bool:
        try:
            return place in ids
        except TypeError:
            return False

    def text(place: Any) -> str:
        if is_node(place):
            return ids[place]
        return f"@{place.x},{place.y}" if getattr(place, "geom_type", "") == "Point" else str(place)

    return [text(place) for place in each(places, is_node)]
