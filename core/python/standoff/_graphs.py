"""NetworkX graphs. They are known by their methods, so NetworkX is never imported."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import chain, islice
from numbers import Number
from typing import Any

from . import _native, _nodes
from ._errors import InputError
from ._keywords import each

NAME, SITES = "graph", "attributes"


def is_graph(network: Any) -> bool:
    return hasattr(network, "is_multigraph") and hasattr(network, "edges")


@dataclass
class Graph:
    """A graph as the two files that the command would read: node-link JSON, and a table of sites."""

    graph: Any
    ids: dict[Any, str]
    text: _native.NodeLink
    # For the nodes and for the edges, the attributes that the sites have, with their columns.
    columns: list[dict[str, str]]

    @classmethod
    def take(cls, graph: Any, keywords: Mapping[str, Any], reading: _native.Reading) -> Graph:
        ids, wanted = _nodes.name(graph), _site_columns(keywords, reading)
        text = _native.NodeLink(graph, ids, [list(columns) for columns in wanted])
        found = [
            {name: columns[name] for name in sorted(met)}
            for columns, met in zip(wanted, text.withheld)
        ]
        for name in () if "sites" in keywords else each(keywords.get("cost", ())):
            if not any(name in columns for columns in found):
                raise InputError(f"cost: no site has the attribute {name!r}")
        return cls(graph, ids, text, found)

    def sites(self) -> str | None:
        """The attributes that describe sites, as CSV."""
        if not any(self.columns):
            return None
        headings = ["id", *dict.fromkeys(chain(*(columns.values() for columns in self.columns)))]
        table = io.StringIO()
        writer = csv.DictWriter(table, headings, lineterminator="\n")
        writer.writeheader()
        for ends, number, cells in self._site_rows():
            # Its ends would name the edges that are parallel to it as well.
            writer.writerow({"id": self.ids[ends[0]] if len(ends) == 1 else f"~{number}"} | cells)
        return table.getvalue()

    def budget(self, limit: Any) -> dict[str, Any]:
        """A lone limit is on the costs, if there are any, even if they do not look like numbers."""
        has_costs = any("cost" in columns.values() for columns in self.columns)
        return {"budget": {"cost": limit}} if has_costs and isinstance(limit, Number) else {}

    def locate(self, message: str) -> str:
        """Names the node or the edge where `message` names a line."""
        found = re.match(rf"({NAME}|{SITES})\S*, line (\d+)(?:, column \d+)?: ", message)
        if not found:
            return message
        if found[1] == NAME:
            items = chain(((node,) for node in self.graph), self.graph.edges())
        else:
            items = chain(ends for ends, *_ in self._site_rows())
        ends = next(islice(chain([()], items), int(found[2]) - 1, None), ())
        place = {1: f", node {ends and ends[0]!r}", 2: f", edge {ends!r}"}.get(len(ends), "")
        return f"{NAME}{place}: {message[found.end() :]}"

    def _site_rows(self) -> Iterator[tuple[tuple[Any, ...], int, dict[str, str]]]:
        for items, columns in zip([self.graph.nodes, self.graph.edges], self.columns):
            for number, (*ends, attributes) in enumerate(items.data() if columns else (), 1):
                given = ((column, attributes.get(name)) for name, column in columns.items())
                cells = {column: str(cell) for column, cell in given if not _is_missing(cell)}
                if cells:
                    yield tuple(ends), number, cells


def _is_missing(cell: Any) -> bool:
    return cell is None or str(cell) in ("nan", "<NA>")


def _site_columns(keywords: Mapping[str, Any], reading: _native.Reading) -> list[dict[str, str]]:
    """For the nodes and for the edges, each attribute that would describe a site, and its column."""
    if "sites" in keywords:
        return [{}, {}]
    budget = keywords.get("budget")
    named = list(budget) if isinstance(budget, Mapping) else []
    costs = each(keywords["cost"]) if "cost" in keywords else named or ["cost"]
    # A lone limit finds its costs in the column of that name.
    columns = (
        {costs[0]: "cost"} if len(costs) == 1 and not named else {name: name for name in costs}
    )
    columns |= {"strength": "strength", "site": "site", "control": "control"}

    on_edges = {name: column for name, column in columns.items() if name != keywords.get("length")}
    if reading.objective() not in (None, "standoff"):
        columns[keywords.get("value", "value")] = "value"
    elif "value" in keywords:
        raise InputError(
            'values count only under damage or exposure\n  hint: add objective="damage"'
        )
    if reading.is_storm():
        columns |= {"inflow": "inflow", "threshold": "threshold"}
    return [columns, on_edges if reading.defends_edges() or reading.is_storm() else {}]
