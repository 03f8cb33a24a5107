"""One attempt by HiGHS or SCIP, in a process of its own.

    peer.py SOLVER METHOD INSTANCE.json EXPORT.lp SECONDS

It prints an attempt as a line of JSON whenever it knows more. SIGPROF ends it once the solver has
used SECONDS of CPU time, so a busy machine takes nothing from a peer's allowance.
"""

import json
import signal
import sys
import time
from bisect import bisect_right
from collections.abc import Callable, Iterable
from dataclasses import asdict
from pathlib import Path

from game import Game
from results import EXPORT, Attempt
from threshold import Threshold

# The objective and the value of each column, or nothing if the programme is infeasible.
Solution = tuple[float, Iterable[tuple[str, float]]] | None


class Stopwatch:
    """Adds up the time inside a solver. Writing and reading its programmes is free."""

    def __init__(self, limit: float) -> None:
        self.limit, self.cpu, self.wall = limit, 0.0, 0.0

    def time(self, solve: Callable[[], object]) -> None:
        signal.setitimer(signal.ITIMER_PROF, max(self.limit - self.cpu, 1e-6))
        # The process's clock moves only in ticks while a timer is set on it. The thread's is exact.
        cpu, wall = time.thread_time(), time.perf_counter()
        solve()
        self.cpu += time.thread_time() - cpu
        self.wall += time.perf_counter() - wall
        signal.setitimer(signal.ITIMER_PROF, 0)


def highs(programme: Path, stopwatch: Stopwatch) -> Solution:
    import highspy

    model = highspy.Highs()  # type: ignore[no-untyped-call, unused-ignore]
    model.setOptionValue("output_flag", False)
    model.setOptionValue("threads", 1)
    model.setOptionValue("mip_rel_gap", 0.0)
    if model.readModel(str(programme)) == highspy.HighsStatus.kError:
        sys.exit(f"HiGHS cannot read {programme}")
    stopwatch.time(model.run)
    status = model.getModelStatus()
    if status == highspy.HighsModelStatus.kInfeasible:
        return None
    if status != highspy.HighsModelStatus.kOptimal:
        sys.exit(f"HiGHS ended with {status.name}")
    return model.getObjectiveValue(), zip(model.getLp().col_names_, model.getSolution().col_value)


def scip(programme: Path, stopwatch: Stopwatch) -> Solution:
    import pyscipopt

    model = pyscipopt.Model()
    model.hideOutput()
    model.setParam("lp/threads", 1)
    model.readProblem(str(programme))
    stopwatch.time(model.optimize)
    status = model.getStatus()
    if status == "infeasible":
        return None
    if status != "optimal":
        sys.exit(f"SCIP ended with {status}")
    return model.getObjVal(), [(column.name, model.getVal(column)) for column in model.getVars()]


SOLVERS = {"HiGHS": highs, "SCIP": scip}


class Search:
    def __init__(self, solver: str, method: str, game: Game, limit: float) -> None:
        self.solver, self.method, self.game = solver, method, game
        self.solve = SOLVERS[solver]
        self.stopwatch = Stopwatch(limit)
        self.plan: list[int] = []
        self.merit, self.bound = game.merit([]), game.merit(game.open)
        self.levels = game.levels()

    def bisect(self, programme: Path) -> None:
        while self.merit < self.bound:
            low, high = (bisect_right(self.levels, it) for it in (self.merit, self.bound))
            middle = (low + high) // 2
            programme.write_text(Threshold(self.game, self.levels[middle]).as_lp())
            if solution := self.solve(programme, self.stopwatch):
                self.adopt(solution[1], self.levels[middle])
            else:
                self.bound = self.levels[middle - 1]
            self.report()

    def optimise(self, programme: Path) -> None:
        solution = self.solve(programme, self.stopwatch)
        if not solution:
            sys.exit(f"{self.solver} calls the export infeasible")
        merit = solution[0] / self.game.merit_unit * (-1 if self.game.by_damage else 1)
        above = bisect_right(self.levels, merit)
        around = self.levels[max(above - 1, 0) : above + 1]
        self.bound = min(around, key=lambda level: abs(level - merit))
        self.adopt(solution[1], self.bound)
        self.report()

    def adopt(self, columns: Iterable[tuple[str, float]], claim: int) -> None:
        built = [name for name, value in columns if name.startswith("build_") and value > 0.5]
        self.plan = sorted(int(name.removeprefix("build_")) - 1 for name in built)
        self.merit = self.game.merit(self.plan)
        if self.merit < claim:
            claimed = float(abs(claim) * self.game.merit_unit)
            sys.exit(f"{self.solver}'s plan falls short of the {claimed} claimed")

    def report(self) -> None:
        times = self.stopwatch.cpu, self.stopwatch.wall
        attempt = Attempt.counted(
            self.solver, self.method, self.game, self.plan, self.bound, *times
        )
        print(json.dumps(asdict(attempt)), flush=True)


def main() -> None:
    solver, method, instance, export, seconds = sys.argv[1:]
    search = Search(solver, method, Game(Path(instance)), float(seconds))
    search.report()
    if method == EXPORT:
        search.optimise(Path(export))
    else:
        search.bisect(Path(export).with_suffix(".threshold.lp"))


if __name__ == "__main__":
    main()
