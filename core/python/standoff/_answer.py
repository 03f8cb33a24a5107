"""A plan, and the attacker's best reply to it."""

from __future__ import annotations

import io
import json
import math
from collections.abc import Iterable
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, get_args

from . import _native
from ._errors import InputError
from ._keywords import FilePath
from ._results import Result, require, written

if TYPE_CHECKING:
    import geopandas
    import pandas

Table = Literal["facilities", "route", "budgets", "targets", "places", "reach", "barriers", "gaps"]
_IDS = ["id", "from", "to"]


class _Pickled:
    """What is kept of a perimeter in another process: all but its map."""

    def __init__(self, perimeter: _native.Perimeter) -> None:
        self._texts = perimeter.json(True), perimeter.text(), perimeter.headline()
        self._notes, self._is_on_earth = perimeter.notes(), perimeter.is_on_earth()
        self._files = {kind: written(perimeter.save, kind) for kind in ("geojson", "svg")}

    def json(self, with_worth: bool) -> str:
        return self._texts[0]

    def text(self) -> str:
        return self._texts[1]

    def headline(self) -> str:
        return self._texts[2]

    def notes(self) -> list[str]:
        return list(self._notes)

    def is_on_earth(self) -> bool:
        return self._is_on_earth

    def edges(self) -> dict[str, tuple[str, str]]:
        return {}

    def save(self, path: FilePath) -> None:
        contents = self._files.get(Path(path).suffix[1:].lower())
        if contents is None:
            raise InputError(
                "a pickled perimeter has only .geojson and .svg\n  hint: save it first"
            )
        whole = Path(f"{path}.part")
        whole.write_bytes(contents)
        whole.replace(path)


_Solution = _native.Solution | _native.Perimeter | _Pickled


class Answer(Result):
    """What `solve` and `evaluate` give. It prints as the command does, and a notebook draws its map.

    Nodes are your own objects. A site on an edge is its id, a `str`: see `edges`. What only a search
    knows, such as `status`, is `None` after `evaluate`.
    """

    __module__ = "standoff"

    def __init__(
        self, solution: _Solution, nodes: dict[str, Any], inputs: list[str], worth: bool
    ) -> None:
        self._solution, self._nodes, self._inputs, self._worth = solution, nodes, inputs, worth

    def _json(self) -> str:
        return self._cached_json

    @cached_property
    def _cached_json(self) -> str:
        return self._solution.json(self._worth)

    @property
    def standoff(self) -> float:
        """How near the attacker gets to a target."""
        return self._number("standoff") or 0

    @property
    def ground_standoff(self) -> float | None:
        """What is left of that once a vehicle leaves the streets, if the map shows where it could."""
        return self._number("ground_standoff")

    @property
    def length(self) -> float | None:
        """On open ground, the metres of barrier."""
        return self._number("length")

    @property
    def gaps(self) -> list[dict[str, Any]]:
        """On open ground, what a plan of your own leaves open, each with its `way_in`."""
        return [dict(gap) for gap in self._data.get("gaps", ())]

    @property
    def upper_bound(self) -> float | None:
        """No plan has a greater standoff. It is `None` under damage."""
        return self._number("upper_bound")

    @property
    def damage(self) -> float | None:
        """The value of the nodes that the attacker reaches, if that is the objective."""
        return self._number("damage")

    @property
    def exposure(self) -> float | None:
        """The value of the starts that keep a path to a target, if that is the objective."""
        return self._number("exposure")

    @property
    def changes(self) -> list[dict[str, Any]]:
        """Under exposure, each item of the plan: the `change` in words, and the starts that it `frees`."""
        return [it | {"frees": self._own(it["frees"])} for it in self._data.get("changes", ())]

    @property
    def exposed(self) -> dict[Any, list[Any]]:
        """Under exposure, each start that keeps a path, and that path."""
        return {self._node(it["id"]): self._own(it["path"]) for it in self._data.get("exposed", ())}

    @property
    def lower_bound(self) -> float | None:
        """No plan has less damage or exposure, if that is the objective."""
        return self._number("lower_bound")

    @property
    def approach(self) -> float:
        """The standoff along edges, whatever the measure."""
        return self._number("standoff" if "ground" in self else "approach") or 0

    @property
    def margin(self) -> float | None:
        """The least extra power that breaks the plan, or `None` if none would.

        It is NaN if there was no time to work it out.
        """
        return math.nan if "margin" in self.undone else self._number("margin")

    @property
    def undone(self) -> list[str]:
        """What the time limit left out, among "margin", "one_way" and "worth"."""
        return list(self._data.get("undone", ()))

    @property
    def status(self) -> Literal["optimal", "feasible", "impossible"] | None:
        """Whether the plan is proven to be the best, or that none gives what is required."""
        return self._data.get("status")

    @property
    def required(self) -> float | None:
        """The standoff or the damage that `require` asked for."""
        return self._number("required")

    @property
    def cost(self) -> float | None:
        """Under `require`: what the plan costs, or its load if there are budgets."""
        return self._number("cost")

    @property
    def cost_bound(self) -> float | None:
        """No plan that gives what is required costs less."""
        return self._number("cost_bound")

    @property
    def digest(self) -> str | None:
        """Equal for searches that took the same path, here or on the command line."""
        return self._data.get("digest")

    @property
    def feasible(self) -> bool:
        """Whether the plan keeps every budget, and builds only on open sites."""
        return bool(self._data["feasible"])

    @property
    def facilities(self) -> list[Any]:
        """Where to build. `evaluate` takes this back."""
        return self._own(self._data.get("facilities", ()))

    @property
    def barriers(self) -> list[dict[str, Any]]:
        """The `id`, `number`, `name`, `street` and `position` of each facility on an edge.

        On open ground: the `number`, `name`, `length`, `link`, `position` and `line` of each barrier.
        """
        return [dict(barrier) for barrier in self._data["barriers"]]

    @property
    def edges(self) -> dict[str, tuple[Any, Any]]:
        """The two ends of each of the facilities that stand on edges."""
        ends = self._solution.edges().items()
        return {site: (self._node(tail), self._node(head)) for site, (tail, head) in ends}

    @property
    def route(self) -> list[Any]:
        """The attacker's way from a start to where it is stopped."""
        return self._own(self._data.get("route", ()))

    @property
    def recharged_at(self) -> list[Any]:
        """Where that route recharges."""
        return self._own(self._data.get("recharged_at", ()))

    @property
    def targets(self) -> dict[Any, float | None]:
        """The standoff of each target, as if it were the only one."""
        return {self._node(target["id"]): target["standoff"] for target in self._data["targets"]}

    @property
    def lost(self) -> list[Any] | None:
        """The nodes of value that the attacker reaches, under damage."""
        return self._own(self._data["lost"]) if "lost" in self._data else None

    @property
    def places(self) -> list[dict[str, Any]]:
        """In each storm, each place's `threshold`, its `water`, and its `water_without` the plan."""
        return [it | {"id": self._node(it["id"])} for it in self._data.get("places", ())]

    @property
    def cautions(self) -> list[str]:
        """Where the figure may flatter the plan, each with its cure."""
        return [caution["text"] for caution in self._data["cautions"]]

    @property
    def notes(self) -> list[str]:
        """Every assumption made in reading."""
        return self._solution.notes()

    def save(self, path: FilePath) -> None:
        """Writes whatever `-o` writes, by the extension: a table, a map or a report."""
        _native.check_files([path], self._inputs)
        self._solution.save(path)

    def to_frame(self, table: Table = "facilities") -> pandas.DataFrame:
        """One of the answer's tables. It needs pandas."""
        frames = require("pandas")
        if "ground" in self and table == "facilities":
            table = "barriers"
        if table in ("budgets", "targets", "places", "barriers", "gaps") or "ground" in self:
            frame = frames.DataFrame(self._data.get(table, []))
        elif table in ("facilities", "route", "reach"):
            rows = frames.read_csv(
                io.BytesIO(written(self.save, "csv")),
                dtype=dict.fromkeys([*_IDS, "label", "name", "street"], str),
                keep_default_na=False,
                na_values=[""],
            )
            frame = rows[rows.pop("kind") == table.replace("facilities", "facility")]
            frame = frame.dropna(axis="columns", how="all") if len(frame) else frame
            frame = frame.reset_index(drop=True)
            for column in frame.columns.intersection(_IDS):
                frame[column] = frame[column].map(self._unescaped, na_action="ignore")
        else:
            raise InputError(f"there is no table {table!r}\n  hint: choose among {get_args(Table)}")
        return self._with_own_ids(frame)

    def to_geodataframe(
        self, kinds: str | Iterable[str] | None = "facility"
    ) -> geopandas.GeoDataFrame:
        """The plan on the map, in longitude and latitude where they are known. It needs GeoPandas.

        `kinds` chooses among the GeoJSON's kinds, such as "facility", "target", "route_line" and
        "reach". `None` gives them all. On open ground the default is "barrier".
        """
        if "ground" in self and kinds == "facility":
            kinds = "barrier"
        features = json.loads(written(self.save, "geojson"))["features"]
        crs = "EPSG:4326" if self._solution.is_on_earth() else None
        frame = require("geopandas").GeoDataFrame.from_features(features, crs=crs)
        if kinds is not None:
            frame = frame[frame["kind"].isin([kinds] if isinstance(kinds, str) else list(kinds))]
            frame = frame.dropna(axis="columns", how="all") if len(frame) else frame
        return self._with_own_ids(frame.reset_index(drop=True))

    def _with_own_ids(self, frame: Any) -> Any:
        for column in frame.columns.intersection(_IDS) if self._nodes else ():
            own = require("pandas").Series(self._own(frame[column]), dtype=object)
            # A gap would turn integers into floats.
            frame[column] = own if own.hasnans else own.infer_objects()
        return frame

    def _unescaped(self, cell: str) -> str:
        """CSV puts an apostrophe before a name that a spreadsheet would compute."""
        is_escaped = cell[:2] in ("'=", "'+", "'-", "'@") and cell not in self._nodes
        return cell[1:] if is_escaped else cell

    def _node(self, id: str) -> Any:
        return self._nodes.get(id, id)

    def _own(self, ids: Iterable[str]) -> list[Any]:
        return [self._node(id) for id in ids]

    def __getstate__(self) -> dict[str, Any]:
        if isinstance(self._solution, _native.Perimeter):
            return vars(self) | {"_solution": _Pickled(self._solution)}
        return vars(self)

    def _repr_svg_(self) -> str:
        return written(self.save, "svg").decode()

    def __str__(self) -> str:
        return self._solution.text().rstrip("\n")

    def __repr__(self) -> str:
        return f"<Answer: {self._solution.headline()}>"
