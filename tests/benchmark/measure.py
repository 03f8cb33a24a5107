"""Running and timing the solvers, and checking their answers against each other."""

import json
import os
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from game import Game, Unsupported
from results import (
    BALANCE,
    BISECTION,
    BRANCH_AND_CUT,
    EXPORT,
    GENERAL,
    STORM,
    Attempt,
    LargeGrid,
    Race,
)
from rivers import River

# A proof quicker than this many seconds is noisy, so it counts at the median of several.
QUICK, REPEATS = 0.25, 3
# The unit of `ru_maxrss`.
RESIDENT_BYTES = 1 if sys.platform == "darwin" else 1024


class Failure(Exception):
    """A program ended without an answer."""


@dataclass(frozen=True)
class Process:
    output: str
    timed_out: bool
    cpu_seconds: float
    wall_seconds: float
    peak_bytes: int


def execute(*command: object) -> Process:
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        began = time.perf_counter()
        child = subprocess.Popen([str(word) for word in command], stdout=output, stderr=errors)
        _, status, usage = os.wait4(child.pid, 0)
        wall = time.perf_counter() - began
        code = child.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        if code not in (0, -signal.SIGPROF):
            raise Failure(errors.read().decode().strip() or f"{command[0]} ended with code {code}")
        cpu, peak = usage.ru_utime + usage.ru_stime, usage.ru_maxrss * RESIDENT_BYTES
        return Process(output.read().decode(), code != 0, cpu, wall, peak)


@dataclass(frozen=True)
class Track:
    """The conditions that all races share."""

    binary: Path
    scratch: Path
    time_limit: float
    # Whether HiGHS and SCIP always get the whole limit, and get it again for the export.
    thorough: bool

    def race(self, family: str, name: str, instance: Path) -> Race:
        if family == STORM:
            return self.race_storm(name, instance)
        game = Game(instance)
        ours = steadied(partial(self.ours, instance, game.places))
        peers: list[Attempt] = []
        unmodelled: list[str] = []
        limit = self.time_limit
        try:
            cuts = steadied(partial(branch_and_cut, instance, ours.plan, limit))
            peers.append(cuts)
            # Past the time of this proof, the others can no longer change the ratio.
            if cuts.proven and not self.thorough:
                limit = min(limit, max(limit / 2, cuts.cpu_seconds))
        except Unsupported:
            unmodelled.append(BRANCH_AND_CUT)
        if game.stops > 1:
            unmodelled += GENERAL
        else:
            peers = [*self.general(instance, game, limit), *peers]
        if not peers:
            raise Failure("no peer can model it: give it fewer stops")
        attempts = [ours, *peers]

        def merit(plan: list[int]) -> float:
            return float(game.merit(plan) * game.merit_unit)

        faults = [*disagreements(merit, game.allows, attempts), *self.objections(instance, game, peers)]
        return Race(family, name, self.time_limit, ours, peers, faults, unmodelled)

    def race_storm(self, name: str, instance: Path) -> Race:
        """The peers get the plain programme of the mass balance."""
        river, programme = River.read(instance), instance.with_suffix(".lp")
        programme.write_text(river.as_lp())
        places = {str(site): site for site in river.basins}
        ours = steadied(partial(self.ours, instance, places))
        peers = [steadied(partial(peer, it, instance, programme, BALANCE, self.time_limit)) for it in GENERAL]
        faults = disagreements(lambda plan: -river.damage(plan), river.allows, [ours, *peers])
        return Race(STORM, name, self.time_limit, ours, peers, list(faults), [BRANCH_AND_CUT])

    def general(self, instance: Path, game: Game, limit: float) -> Iterator[Attempt]:
        export = instance.with_suffix(".lp")
        execute(self.binary, "convert", instance, export)
        for solver in GENERAL:
            attempt = partial(peer, solver, instance, export)
            if game.by_damage:
                yield steadied(partial(attempt, EXPORT, limit))
                continue
            yield (bisection := steadied(partial(attempt, BISECTION, limit)))
            # The export matters only where it is the quicker, so it stops at bisection's time.
            if bisection.proven or self.thorough:
                yield steadied(partial(attempt, EXPORT, bisection.cpu_seconds))

    def objections(self, instance: Path, game: Game, peers: list[Attempt]) -> Iterator[str]:
        """`standoff evaluate` must find each peer's plan affordable, and worth what is claimed."""
        ids, file = list(game.places), instance.with_suffix(".plan.json")
        for attempt in (it for it in peers if it.plan):
            file.write_text(json.dumps({"facilities": [ids[site] for site in attempt.plan]}))
            process = execute(self.binary, "evaluate", instance, "--plan", file, "--json")
            verdict = json.loads(process.output)
            worth = verdict["damage" if game.by_damage else "standoff"]
            who = f"{attempt.solver} ({attempt.method})"
            if not verdict["feasible"]:
                yield f"Standoff does not allow the plan of {who}"
            if worth != abs(attempt.merit):
                yield f"Standoff gives {worth} for the plan of {who}, not {abs(attempt.merit)}"

    def solve(self, instance: Path) -> Process:
        return execute(self.binary, "solve", instance, "--json", "--time-limit", self.time_limit)

    def ours(self, instance: Path, places: dict[str, int]) -> Attempt:
        process = self.solve(instance)
        answer = json.loads(process.output)
        plan = [places[name] for name in answer["facilities"]]
        wall = answer["solver_seconds"]
        # Neither figure is less than the CPU time of the search, which has one thread.
        cpu = min(wall, process.cpu_seconds)
        if "damage" in answer:
            damage, bound = answer["damage"], answer["lower_bound"]
            return Attempt("Standoff", "exact", plan, None, None, cpu, wall, damage, bound)
        standoff, bound = answer["standoff"], answer["upper_bound"]
        return Attempt("Standoff", "exact", plan, standoff, bound, cpu, wall)

    def large_grid(self, side: int) -> LargeGrid:
        path = self.scratch / "large.standoff"
        execute(self.binary, "generate", "grid", "--side", side, "--seed", 1, "-o", path)
        runs = sorted((self.solve(path) for _ in range(REPEATS)), key=lambda run: run.wall_seconds)
        proven = all(json.loads(run.output)["status"] == "optimal" for run in runs)
        median, peak = runs[REPEATS // 2], max(run.peak_bytes for run in runs)
        size = path.stat().st_size
        return LargeGrid(side, size, proven, median.cpu_seconds, median.wall_seconds, peak)


def peer(solver: str, instance: Path, export: Path, method: str, limit: float) -> Attempt:
    script = Path(__file__).with_name("storm_peer.py" if method == BALANCE else "peer.py")
    process = execute(sys.executable, script, solver, method, instance, export, limit)
    reports = [line for line in process.output.splitlines() if line.startswith("{")]
    attempt = Attempt(**json.loads(reports[-1]))
    if process.timed_out:
        # The solver's own clock was lost with the process, whose wall time includes starting it.
        return replace(attempt, cpu_seconds=limit, wall_seconds=process.wall_seconds)
    return attempt


def branch_and_cut(instance: Path, hint: list[int], limit: float) -> Attempt:
    script = Path(__file__).with_name("branch_and_cut.py")
    output = execute(sys.executable, script, instance, limit, *hint).output
    if not output:
        raise Unsupported
    return Attempt(**json.loads(output.splitlines()[-1]))


def steadied(attempt: Callable[[], Attempt]) -> Attempt:
    first = attempt()
    if not first.proven or first.cpu_seconds >= QUICK:
        return first
    attempts = [first, *(attempt() for _ in range(REPEATS - 1))]
    return sorted(attempts, key=lambda it: it.cpu_seconds)[REPEATS // 2]


def disagreements(
    merit: Callable[[list[int]], float], allows: Callable[[list[int]], bool], attempts: list[Attempt]
) -> Iterator[str]:
    """Every plan must be allowed and worth what is claimed, and no bound may be below any plan."""
    best = max(attempts, key=lambda attempt: attempt.merit)
    beyond = "more" if best.damage is None else "less"
    for attempt in attempts:
        who = f"{attempt.solver} ({attempt.method})"
        worth = merit(attempt.plan)
        if not allows(attempt.plan):
            yield f"the plan of {who} overspends, or builds where it may not"
        if worth != attempt.merit:
            yield f"{who} claims {abs(attempt.merit)} for a plan that achieves {abs(worth)}"
        if attempt.bound < best.merit:
            yield (
                f"{who} rules out {beyond} than {abs(attempt.bound)}, "
                f"but {best.solver} has a plan for {abs(best.merit)}"
            )
