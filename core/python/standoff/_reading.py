"""From whatever the caller holds to a network that has been read."""

from __future__ import annotations

import json
import math
import os
import warnings
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from . import _graphs, _native, _nodes, _tables
from ._errors import InputError, InputWarning
from ._keywords import LAYERS, each, flags, with_ids

# The keywords that say which of a graph's attributes count.
_AIMS = {"threat", "objective", "defend", "value", "catchment", "runoff", "threshold", "loss"}


@dataclass
class Read:
    network: _native.Network
    # The caller's object for each id, and the other way round. Files have none.
    nodes: dict[str, Any] = field(default_factory=dict)
    ids: dict[Any, str] = field(default_factory=dict)
    # The caller's files, which no output may replace.
    inputs: list[str] = field(default_factory=list)


def read(network: Any, keywords: Mapping[str, Any], warn: bool = True) -> Read:
    """Reads the network, and warns of what the command would warn of."""
    with TemporaryDirectory(prefix="standoff-") as folder:
        reader = _Reader(Path(folder), dict(keywords))
        try:
            result = reader.read(network)
        except InputError as error:
            raise InputError(reader.reword(str(error))) from None
    for warning in result.network.warnings() if warn else ():
        warnings.warn(warning, InputWarning, stacklevel=3)
    layers = (layer for name in LAYERS for layer in each(keywords.get(name), _tables.is_table))
    named = [network, keywords.get("sites"), *layers]
    result.inputs = [os.path.abspath(path) for path in named if isinstance(path, str | os.PathLike)]
    return result


def as_path(layer: Any, stem: Path) -> Any:
    """Writes a table or a shape to a file, and gives its path. Anything else stays as it is."""
    if _tables.is_table(layer):
        extension, contents = _tables.as_file(_tables.flattened(layer))
    elif _tables.is_shape(layer):
        extension, contents = _tables.shape_as_file(layer)
    else:
        return layer
    path = stem.with_suffix(f".{extension}")
    path.write_bytes(contents)
    return path


class _Reader:
    """Whatever is not the network itself goes to the planner as a file in `folder`."""

    def __init__(self, folder: Path, keywords: dict[str, Any]) -> None:
        self._folder, self._keywords = folder, keywords
        self._locate: Callable[[str], str] = str

    def reword(self, message: str) -> str:
        return self._locate(message.replace(f"{self._folder}{os.sep}", ""))

    def read(self, network: Any) -> Read:
        if _graphs.is_graph(network):
            return self._graph(network)
        if isinstance(network, str | os.PathLike):
            return Read(self._options({}).file(network))
        if isinstance(network, Mapping):
            return self._instance(network)
        if _tables.is_table(network):
            return self._table(_tables.flattened(network))
        raise InputError(
            f"a {type(network).__name__} is not a network\n"
            "  hint: give a path, a dict, a NetworkX graph, or a pandas or GeoPandas table of edges"
        )

    def _graph(self, network: Any) -> Read:
        aims = _native.Reading(flags(self._keywords, _AIMS), "")
        graph = _graphs.Graph.take(network, self._keywords, aims)
        self._locate = graph.locate
        if "sites" not in self._keywords:
            # The graph's own table of sites has these costs.
            self._keywords.pop("cost", None)
        if self._keywords.get("value") in graph.columns[0]:
            del self._keywords["value"]
            self._keywords.setdefault("objective", aims.objective())
        if not self._keywords.get("ground") and (sites := graph.sites()):
            self._keywords["sites"] = self._file(_graphs.SITES, "csv", sites.encode())
            self._keywords |= graph.budget(self._keywords.get("budget"))
        loaded = self._options(graph.ids).graph(_graphs.NAME, graph.text)
        return Read(loaded, dict(zip(loaded.ids(), graph.ids)), graph.ids)

    def _instance(self, instance: Mapping[str, Any]) -> Read:
        listed = instance.get("nodes")
        own = [node.get("id") for node in each(listed) if isinstance(node, Mapping)]
        ids = _nodes.name(node for node in own if isinstance(node, int | float | str))
        try:
            text = json.dumps(_plain(instance), indent=1)
        except (TypeError, RecursionError) as error:
            raise InputError(f"the dict is not an instance: {error}") from None
        loaded = self._options(ids).contents("dict", text.encode())
        return Read(loaded, dict(zip(loaded.ids(), own)), ids)

    def _table(self, table: Any) -> Read:
        extension, contents = _tables.as_file(table)
        tuples = (cell for _, column in table.items() if column.dtype == object for cell in column)
        ids = _nodes.name(cell for cell in tuples if isinstance(cell, tuple))
        if extension == "geojson" and self._keywords.keys().isdisjoint({"from", "to"}):
            self._keywords |= _tables.ends(table)
        loaded = self._options(ids).contents(f"table.{extension}", contents)
        ends = [self._keywords.get(end) for end in ("from", "to")]
        # Lines whose ends have no names get nodes of the reader's own making.
        has_nodes = extension == "csv" or any(ends)
        return Read(loaded, _tables.nodes(table, loaded.ids(), ends) if has_nodes else {}, ids)

    def _options(self, ids: dict[Any, str]) -> _native.Reading:
        keywords = with_ids(self._keywords, lambda places: _nodes.ids_of(places, ids))
        if _tables.is_table(sites := keywords.get("sites")):
            keywords["sites"] = self._file("sites", *_tables.as_file(_tables.sites(sites)))
        for name in keywords.keys() & LAYERS:
            layers = enumerate(each(keywords[name], _tables.is_table), 1)
            keywords[name] = [self._layer(name, *numbered) for numbered in layers]
        return _native.Reading(flags(keywords, _native.READING), f"{self._folder}{os.sep}")

    def _layer(self, name: str, number: int, layer: Any) -> Any:
        is_point = not _tables.is_table(layer) and getattr(layer, "geom_type", "") == "Point"
        if name == "protect" and is_point:
            return _nodes.ids_of(layer, {})[0]
        return as_path(layer, self._folder / f"{name}-{number}")

    def _file(self, name: str, extension: str, contents: bytes) -> Path:
        path = self._folder / f"{name}.{extension}"
        path.write_bytes(contents)
        return path


def _plain(value: Any) -> Any:
    """The same data in the types of JSON. An infinite float is the instance's "inf"."""
    if isinstance(value, Mapping):
        return {key: _plain(part) for key, part in value.items()}
    if isinstance(value, list | tuple) or getattr(value, "ndim", 0) > 0:
        return [_plain(part) for part in value]
    if hasattr(value, "dtype"):
        # NumPy would widen a float32 to digits that nobody typed.
        return _plain(float(str(value)) if value.dtype.kind == "f" else value.item())
    if isinstance(value, float) and not math.isfinite(value):
        return str(value)
    return float(value) if isinstance(value, Decimal) else value
