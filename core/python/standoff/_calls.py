"""The five calls. Each does what the command of the same name does."""

from __future__ import annotations

import os
import warnings
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Unpack

from . import _native
from ._answer import Answer
from ._curve import Curve
from ._errors import InputError, InputWarning
from ._keywords import (
    SEARCHING,
    Evaluating,
    FilePath,
    Scenario,
    Solving,
    Tracing,
    Verifying,
    checked,
    each,
    flags,
)
from ._nodes import ids_of
from ._progress import Progress, Watcher
from ._reading import Read, as_path, read
from ._results import Info, Verdict


def solve(network: Any, **keywords: Unpack[Solving]) -> Answer:
    """Finds the best plan within the budget, or the cheapest that will do, and proves it so.

    `network` is a path, a dict in the form of a JSON instance, a NetworkX graph, or a pandas or
    GeoPandas table of edges. Each flag of `standoff solve` is a keyword, with `_` for `-`:

        solve(graph, start=[1], target=[20], power=9000, strength=2000, budget=8)
        solve(streets, threat="vehicle", protect="@-0.13,51.51", start_beyond=500, budget=12)
        solve(streets, threat="vehicle", protect=square, start_beyond=500, require=60, spare=1)
        solve("town.osm", ground=True, protect=square, start_beyond=400, require=60)

    After `time_limit` seconds, 60 by default, the answer has the best plan so far and a true bound.
    So it has if `callback` returns true. Ctrl-C raises `KeyboardInterrupt`, and bad input `InputError`.
    """
    given = checked("solve", keywords, Solving)
    source = read(network, given)
    planner = source.network.ground() or _planner(source)
    outputs = _outputs(given, source)

    searching = flags(given | {"record": "record" in given}, SEARCHING)
    with Watcher(given.get("callback"), given.get("quiet")) as watcher:
        solution = planner.solve(searching, watcher, "callback" in given)
        answer = Answer(solution, source.nodes, source.inputs, bool(given.get("worth")))
        if "callback" in given and answer["ending"] == "finished" and "steps" in answer:
            given["callback"](_last_progress(answer, solution))
    for path in outputs:
        solution.save(path)
    for path in _paths(given, "record"):
        assert isinstance(solution, _native.Solution), "open ground refuses a record"
        solution.save_record(path)
    for path in _paths(given, "proof"):
        with Watcher(None, given.get("quiet")) as watcher:
            solution.save_proof(path, watcher)
    return answer


def evaluate(network: Any, facilities: Any = None, **keywords: Unpack[Evaluating]) -> Answer:
    """Gives the attacker's best reply to a plan of your own.

    `facilities` are nodes and the ids of sites on edges, as `Answer.facilities` has them. `plan` adds
    those of a JSON result, or on open ground a layer of lines. With neither, nothing is built. The rest is as for `solve`.
    """
    given = checked("evaluate", keywords, Evaluating)
    source = read(network, given)
    planner = source.network.ground() or _planner(source, for_evaluation=True)
    places = ids_of(() if facilities is None else facilities, source.ids)
    with TemporaryDirectory(prefix="standoff-") as folder:
        plan = as_path(given.get("plan"), Path(folder, "plan"))
        solution = planner.evaluate(places, None if plan is None else _path("plan", plan))
    source.inputs += [os.path.abspath(plan)] if plan else []
    for path in _outputs(given, source):
        solution.save(path)
    return Answer(solution, source.nodes, source.inputs, worth=True)


def curve(network: Any, **keywords: Unpack[Tracing]) -> Curve:
    """Finds the best plan at every budget, or with `over="power"` against every attacker.

    `up_to` is the highest level, in per cent of the present one. The rest is as for `solve`.
    """
    given = checked("curve", keywords, Tracing)
    source = read(network, given)
    planner = source.network.ground() or _planner(source)
    outputs = _outputs(given, source, is_curve=True)
    with Watcher(given.get("callback"), given.get("quiet")) as watcher:
        tradeoff = planner.curve(flags(given, _native.TRACING), watcher)
    for path in outputs:
        tradeoff.save(path)
    return Curve(tradeoff, source.nodes, source.inputs)


def info(network: Any, **keywords: Unpack[Scenario]) -> Info:
    """Says what was read, every assumption made, and what solving still needs."""
    return Info(*read(network, checked("info", keywords, Scenario), warn=False).network.info())


def verify(network: Any, proof: FilePath, **keywords: Unpack[Verifying]) -> Verdict:
    """Checks a proof that `solve` wrote, with code that the solver does not share.

    It needs the same network and scenario. A proof that does not hold gives a false verdict.
    """
    given = checked("verify", keywords, Verifying)
    planner = _planner(read(network, given))
    with Watcher(None, given.get("quiet")) as watcher:
        return Verdict(*planner.verify(_path("proof", proof), watcher))


def _last_progress(answer: Answer, solution: _native.Solution | _native.Perimeter) -> Progress:
    """The planner reports before each step, and so not on the last."""
    keys = ("standoff", "upper_bound") if answer.damage is None else ("damage", "lower_bound")
    best, bound = (answer[key] for key in keys)
    return Progress(solution.headline(), answer["solver_seconds"], best, bound, answer["steps"])


def _planner(source: Read, for_evaluation: bool = False) -> _native.Planner:
    planner = source.network.planner(for_evaluation)
    for rounding in planner.roundings():
        warnings.warn(rounding, InputWarning, stacklevel=3)
    return planner


def _outputs(given: dict[str, Any], source: Read, is_curve: bool = False) -> list[FilePath]:
    """The files of `output`. It fails now, rather than after a search, if any file cannot be written."""
    outputs = _paths(given, "output")
    for path in outputs:
        source.network.check_format(path, is_curve)
    _native.check_files(outputs + _paths(given, "record") + _paths(given, "proof"), source.inputs)
    return outputs


def _paths(given: dict[str, Any], name: str) -> list[FilePath]:
    return [_path(name, path) for path in each(given.get(name, ()))]


def _path(name: str, path: Any) -> FilePath:
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"{name}: {path!r} is not the name of a file")
    return path
