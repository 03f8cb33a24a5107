"""One attempt at a storm by HiGHS or SCIP, in a process of its own, as peer.py makes at any other game.

storm_peer.py SOLVER METHOD INSTANCE.json PROGRAMME.lp SECONDS
"""

import json
import sys
from dataclasses import asdict
from pathlib import Path

from peer import SOLVERS, Stopwatch
from results import Attempt
from rivers import River


def main() -> None:
    solver, method, instance, programme, seconds = sys.argv[1:]
    river, stopwatch = River.read(Path(instance)), Stopwatch(float(seconds))

    def report(plan: list[int], bound: int) -> None:
        times = stopwatch.cpu, stopwatch.wall
        attempt = Attempt(solver, method, plan, None, None, *times, river.damage(plan), bound)
        print(json.dumps(asdict(attempt)), flush=True)

    report([], river.damage(river.basins))
    solution = SOLVERS[solver](Path(programme), stopwatch)
    if not solution:
        sys.exit(f"{solver} calls the balance infeasible")
    built = [name for name, value in solution[1] if name.startswith("build_") and value > 0.5]
    report([int(name.removeprefix("build_")) for name in built], round(solution[0]))


if __name__ == "__main__":
    main()
