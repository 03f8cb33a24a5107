"""The keywords, and the flags that they stand for."""

from __future__ import annotations

import os
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from decimal import Decimal
from typing import Any, Literal, TypedDict

from . import _native
from ._errors import InputError, KeywordError
from ._progress import Callback

FilePath = str | os.PathLike[str]
Number = int | float | Decimal | str
# A node of the network, a label, "@LON,LAT" or a shapely point; or several of them.
Places = Any
Flags = list[tuple[str, str]]

_PLACES = {"start", "target", "recharge_at"}
_RULES = {"forbid", "start_where", "target_where"}
LAYERS = ("protect", "obstacles", "keep_clear")
_REPEATABLE = _PLACES | _RULES | {*LAYERS, "budget", "set", "trust", "runoff"}


class Scenario(TypedDict, total=False):
    """The keywords of every call. Each is the flag of the same name, or is described here."""

    threat: Literal["vehicle", "flood", "storm", "intruder", "insider"] | None
    start: Places
    start_beyond: Number | None
    start_at_sources: bool | None
    start_where: str | Iterable[str] | Mapping[str, Any] | None
    target: Places
    target_where: str | Iterable[str] | Mapping[str, Any] | None
    protect: Any
    """A file, "@LON,LAT", a shapely shape or a GeoPandas table; or several of them."""
    power: Number | None
    capacity: Number | None
    strength: Number | None
    recharge_at: Places
    recharge: Number | None
    stops: int | None
    budget: Number | Mapping[str, Number] | Iterable[str] | None
    """A limit, or one for each named budget."""
    require: Number | None
    spare: int | None
    defend: Literal["nodes", "edges", "both", "anywhere"] | None
    forbid: str | Iterable[str] | Mapping[str, Any] | None
    """An attribute of edges, or "KEY=VALUE"; or several of them."""
    measure: Literal["nodes", "edges", "straight"] | None
    objective: Literal["standoff", "damage", "exposure"] | None
    prefer: Literal["margin", "cost", "any"] | None
    sites: Any
    """A file, or a pandas or GeoPandas table."""
    cost: str | Iterable[str] | None
    """The attribute of edges that is the cost. On a NetworkX graph: those of any site, or `cost`."""
    value: str | None
    """The attribute of nodes or edges that is their value. On a NetworkX graph: by default `value`."""

    catchment: str | None
    runoff: str | Iterable[str] | Mapping[str, Number] | None
    """A depth such as "50mm" or "50mm:0.1"; several of them; or each depth with its chance."""
    threshold: str | None
    loss: Number | None

    ground: bool | None
    obstacles: Any
    """A file, a shapely shape or a GeoPandas table; or several of them. So is `keep_clear`."""
    keep_clear: Any
    gap: Number | None
    trust: str | Iterable[str] | None

    from_: str | int | None
    to: str | int | None
    length: str | None
    directed: bool | None
    undirected: bool | None
    reverse: bool | None
    keep_closed: bool | None
    snap: Number | None
    layer: str | None
    ways: Literal["vehicle", "all", "water"] | None
    unit: Literal["m", "km", "ft", "mi"] | None
    crs: Any
    decimal: Literal["point", "comma"] | None
    coordinates: Literal["degrees", "plane"] | None
    encoding: str | None


class Saving(Scenario, total=False):
    output: FilePath | Iterable[FilePath] | None


class Watching(TypedDict, total=False):
    quiet: bool | None
    """By default, progress is shown in a terminal and in a notebook."""
    callback: Callback | None
    """Hears of each better plan or bound, and often in between. It returns true to stop."""


class Searching(TypedDict, total=False):
    algorithm: Literal["exact", "ga", "aco", "abc", "babc-de", "mts"] | None
    set: Mapping[str, Number] | Iterable[str] | None
    seed: int | None
    time_limit: Number | None
    steps: int | None
    memory: int | str | None
    threads: int | None
    record: FilePath | None


SEARCHING = list(Searching.__annotations__)


class Solving(Saving, Searching, Watching, total=False):
    worth: bool | None
    proof: FilePath | None


class Evaluating(Saving, total=False):
    plan: Any
    """A file. On open ground, also a shapely shape or a GeoPandas table of lines."""


class Tracing(Saving, Watching, total=False):
    over: Literal["budget", "power"] | None
    up_to: Number | None
    seed: int | None
    time_limit: Number | None
    threads: int | None


class Verifying(Scenario, total=False):
    quiet: bool | None


def checked(call: str, given: Mapping[str, Any], kind: type) -> dict[str, Any]:
    """Those of the keywords that are not `None`, under their flags' names."""
    known = kind.__annotations__
    for name in given:
        if name not in known and name + "_" not in known:
            nearest = _native.nearest(name, list(known))
            cure = f"did you mean {nearest!r}?" if nearest else f"it takes {', '.join(known)}"
            raise KeywordError(f"{call}() has no keyword {name!r}\n  hint: {cure}")
    if not callable(given.get("callback") or bool):
        raise InputError("callback: it must be a function that takes a Progress")
    return {name.rstrip("_"): value for name, value in given.items() if value is not None}


def each(value: Any, is_one: Callable[[Any], bool] = lambda _: False) -> list[Any]:
    """The values of a keyword that takes one or several."""
    if is_one(value) or isinstance(value, str | bytes) or not isinstance(value, Iterable):
        return [value]
    return list(value)


def flags(keywords: Mapping[str, Any], names: Collection[str]) -> Flags:
    """The keywords among `names` as text. A float's is its shortest decimal."""
    chosen = ((name, value) for name, value in keywords.items() if name in names)
    return [(name, text) for name, value in chosen for text in _texts(name, value)]


def with_ids(keywords: Mapping[str, Any], ids: Callable[[Any], list[str]]) -> dict[str, Any]:
    """The same keywords, with the caller's nodes replaced by their ids."""
    return {name: ids(value) if name in _PLACES else value for name, value in keywords.items()}


def _texts(name: str, value: Any) -> Iterator[str]:
    if name in _REPEATABLE and hasattr(value, "items"):
        mark = ":" if name == "runoff" else "="
        yield from (f"{key}{mark}{_text(name, part)}" for key, part in value.items())
    else:
        yield from (_text(name, part) for part in (each(value) if name in _REPEATABLE else [value]))


def _text(name: str, value: Any) -> str:
    if name == "crs" and isinstance(value, int):
        return f"EPSG:{value}"
    text = os.fspath(value) if isinstance(value, os.PathLike) else str(value)
    try:
        text.encode()
    except UnicodeError:
        raise InputError(f"{name}: {text!r} is not valid Unicode") from None
    return text
