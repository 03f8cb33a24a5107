"""What other budgets would buy, or what other attackers would do."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from . import _native
from ._errors import InputError
from ._keywords import FilePath
from ._results import Result, require, written

if TYPE_CHECKING:
    import pandas

_Tradeoff = _native.Tradeoff | _native.PerimeterCurve


class Curve(Result):
    """What `curve` gives. It prints as the command does, and a notebook draws its chart.

    A curve that has been pickled keeps its points and its chart, but can no longer `save`.
    """

    __module__ = "standoff"

    def __init__(self, tradeoff: _Tradeoff, nodes: dict[str, Any], inputs: list[str]) -> None:
        self._tradeoff: _Tradeoff | None = tradeoff
        self._source, self._text, self._nodes = tradeoff.json(), tradeoff.text(), nodes
        self._inputs = inputs
        self._chart: str | None = None

    def _json(self) -> str:
        return self._source

    @property
    def points(self) -> list[dict[str, Any]]:
        """The JSON's points, with your own nodes as their `facilities`."""
        return [
            point | {"facilities": [self._nodes.get(id, id) for id in point["facilities"]]}
            if "facilities" in point
            else dict(point)
            for point in self._data["points"]
        ]

    @property
    def proven(self) -> bool:
        """Whether no plan does better at any level."""
        return bool(self._data["proven"])

    def save(self, path: FilePath) -> None:
        """Writes whatever `curve -o` writes, by the extension."""
        if self._tradeoff is None:
            raise InputError(
                "a pickled curve cannot be saved\n  hint: save it first, or use to_frame()"
            )
        _native.check_files([path], self._inputs)
        self._tradeoff.save(path)

    def to_frame(self) -> pandas.DataFrame:
        """A row for each point. It needs pandas."""
        return require("pandas").DataFrame(self.points)

    def _repr_svg_(self) -> str:
        self._chart = self._chart or written(self.save, "svg").decode()
        return self._chart

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_chart": self._repr_svg_(), "_tradeoff": None}

    def __repr__(self) -> str:
        return self._text.rstrip("\n")
