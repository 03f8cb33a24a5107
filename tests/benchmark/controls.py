"""Exposure and controls on generated computer networks, beside HiGHS on the same problem.

It fails if the two disagree. Times and memory are only reported.
"""

import argparse
import json
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Container
from dataclasses import dataclass
from pathlib import Path

import highspy
from computers import Case, Spread, directory, patches


@dataclass(frozen=True)
class Result:
    value: int
    bound: float
    seconds: float

    def time(self) -> str:
        return f"{self.seconds:.2f} s" if self.bound > self.value - 0.5 else f"> {self.seconds:.0f} s"


def reached(spread: Spread, bought: Container[str]) -> list[str]:
    leaving = defaultdict(list)
    for tail, head, blocker in spread.arcs:
        if blocker is None or blocker not in bought:
            leaving[tail].append(head)
    order, seen = [spread.origin], {spread.origin}
    for node in order:
        order += [head for head in dict.fromkeys(leaving[node]) if head not in seen]
        seen.update(leaving[node])
    return order


def by_highs(spread: Spread, limit: float) -> Result:
    """A node is reached if one before it is, unless the arc's blocker is bought. Building is not timed."""
    nodes = {node: column for column, node in enumerate(reached(spread, ()))}
    arcs = [arc for arc in spread.arcs if arc[0] in nodes]
    blockers = dict.fromkeys(blocker for _, _, blocker in arcs if blocker)
    columns = {blocker: column for column, blocker in enumerate(blockers, len(nodes))}
    highs = highspy.Highs()  # type: ignore[no-untyped-call, unused-ignore]
    for name, value in {"output_flag": False, "threads": 1, "mip_rel_gap": 0.0, "time_limit": limit}.items():
        highs.setOptionValue(name, value)
    for node in nodes:
        highs.addCol(spread.values.get(node, 0), float(node == spread.origin), 1, 0, [], [])
    for column in columns.values():
        highs.addCol(0, 0, 1, 0, [], [])
        highs.changeColIntegrality(column, highspy.HighsVarType.kInteger)
    for tail, head, blocker in arcs:
        row = [nodes[tail], nodes[head], *([columns[blocker]] if blocker else [])]
        highs.addRow(0, highspy.kHighsInf, len(row), row, [-1.0, 1.0, 1.0][: len(row)])
    costs = [float(spread.costs[blocker]) for blocker in columns]
    highs.addRow(0, spread.budget, len(columns), list(columns.values()), costs)
    began = time.process_time()
    highs.run()
    seconds, solution = time.process_time() - began, highs.getSolution().col_value
    bought = {blocker for blocker, column in columns.items() if solution[column] > 0.5}
    value = sum(spread.values.get(node, 0) for node in reached(spread, bought))
    return Result(value, highs.getInfo().mip_dual_bound, seconds)


def by_standoff(binary: str, case: Case, limit: float) -> tuple[Result, float]:
    """With the megabytes of the whole process. GNU time keeps our own memory out of it."""
    command = [binary, "solve", *case.arguments, "--json", "--time-limit", str(limit)]
    began = time.perf_counter()
    done = subprocess.run(["time", "-f", "%M", *command], capture_output=True, text=True, check=True)
    seconds, answer = time.perf_counter() - began, json.loads(done.stdout)
    return Result(answer["damage"], answer["lower_bound"], seconds), int(done.stderr.split()[-1]) / 1000


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("standoff", help="a release build")
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--nodes", type=int, default=70_000, help="of a directory")
    parser.add_argument("--hosts", type=int, default=5_000)
    parser.add_argument("--patches", type=int, default=50)
    parser.add_argument("--time-limit", type=float, default=60.0)
    args = parser.parse_args()

    print("| instance | nothing bought | optimum | Standoff | memory | HiGHS |\n|---" + "|--:" * 5 + "|")
    with tempfile.TemporaryDirectory() as scratch:
        folder, seeds = Path(scratch), range(1, args.seeds + 1)
        cases = [directory(folder, args.nodes, seed, 10) for seed in seeds]
        for case in cases + [patches(folder, args.hosts, args.patches, seed) for seed in seeds]:
            runs = [by_standoff(args.standoff, case, args.time_limit) for _ in range(3)]
            ours, megabytes = sorted(runs, key=lambda run: run[0].seconds)[1]
            theirs = by_highs(case.spread, args.time_limit)
            bare = sum(case.spread.values.get(node, 0) for node in reached(case.spread, ()))
            cells = [f"`{case.name}`", f"{bare:,}", f"{ours.value:,}", ours.time(), f"{megabytes:.0f} MB"]
            print(f"| {' | '.join(cells)} | {theirs.time()} |", flush=True)
            if max(ours.bound, theirs.bound) > min(ours.value, theirs.value) + 0.5:
                sys.exit(f"{case.name}: one's bound rules out the other's plan: {ours}, {theirs}")


if __name__ == "__main__":
    main()
