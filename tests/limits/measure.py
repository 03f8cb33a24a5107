"""How soon a run stops, and how its cost grows with its input.

It prints two tables, with a column for each program. Times never fail it; a plan that does not
achieve what its answer says does.
"""

import argparse
import json
import os
import signal
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import inputs

RIVER = "river --nodes 50000 --tributaries 1000 --towns 500 -o river.json"
STOPPED = {
    "a river of 50,000 nodes, 1,000 floods and 500 towns": "solve river.json --threat flood",
    "its curve": "curve river.json --threat flood",
    "its curve over power": "curve river.json --threat flood --over power",
    "`mts` on a tree of 10,000 valued nodes": "solve tree.json --algorithm mts",
    "50,000 two-way nodes, 1,000 recharges, 8 stops": "solve depots-8.json",
    "the same with 64 stops": "solve depots-64.json",
}
GROWN = {
    "the worths of 8,000 facilities": "solve fan-{}.json --worth",
    "`--protect` with 1,000 vertices on 10,000 nodes": (
        "evaluate streets-{0}.json --protect site-{0}.geojson --measure straight"
    ),
    "SVG and HTML of a node with 10,000 edges": "solve star-{}.json -o map.svg -o map.html",
}


def make_inputs(standoff: str) -> None:
    subprocess.run([standoff, "generate", *RIVER.split()], check=True, capture_output=True)
    inputs.tree(Path("tree.json"), 10_000)
    for stops in (8, 64):
        inputs.depots(Path(f"depots-{stops}.json"), 224, 1000, stops)
    for size, side in ((1, 100), (10, 316)):
        inputs.fan(Path(f"fan-{size}.json"), 8000 * size)
        inputs.star(Path(f"star-{size}.json"), 10_000 * size)
        network, site = Path(f"streets-{size}.json"), Path(f"site-{size}.geojson")
        inputs.round_site(network, site, side, 1000 * size)


def run(standoff: str, command: str, interrupt_at: float | None = None) -> float:
    """The wall time of the process, or its time after the signal. It leaves `answer.json`."""
    with Path("answer.json").open("w") as answer:
        began = time.monotonic()
        process = subprocess.Popen([standoff, *command.split(), "--json"], stdout=answer)
        if interrupt_at is not None:
            time.sleep(interrupt_at)
            began = time.monotonic()
            process.send_signal(signal.SIGINT)
        assert process.wait() == 0, command
        return time.monotonic() - began


def overrun(standoff: str, command: str) -> float:
    return run(standoff, f"{command} --time-limit 1") - 1


def check_plan(standoff: str, file: str) -> None:
    claimed = json.loads(Path("answer.json").rename("plan.json").read_text())
    if "facilities" in claimed:
        threat = " --threat flood" if file == "river.json" else ""
        run(standoff, f"evaluate {file}{threat} --plan plan.json")
        played = json.loads(Path("answer.json").read_text())
        for key in ("standoff", "damage", "feasible"):
            assert played.get(key) == claimed.get(key), f"{file}: {key}"


def row(*cells: str) -> None:
    print("|", " | ".join(cells), "|", flush=True)


def main(programs: list[str], repeats: int) -> None:
    def median(measure: Callable[[], float]) -> str:
        return f"{statistics.median(measure() for _ in range(repeats)):.2f} s"

    make_inputs(programs[0])
    row("run", *["over `--time-limit 1`", "after Ctrl-C"] * len(programs))
    row("---", *["--:", "--:"] * len(programs))
    for name, command in STOPPED.items():
        cells: list[str] = []
        for standoff in programs:
            cells.append(median(partial(overrun, standoff, f"{command} --quiet")))
            cells.append(median(partial(run, standoff, f"{command} --quiet", 1.5)))
            check_plan(standoff, command.split()[1])
        row(name, *cells)
    print()
    row("work", *["time", "at ten times the size"] * len(programs))
    row("---", *["--:", "--:"] * len(programs))
    for name, command in GROWN.items():
        runs = (partial(run, it, command.format(size)) for it in programs for size in (1, 10))
        row(name, *map(median, runs))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("standoff", nargs="+", type=os.path.abspath, help="the builds to compare")
    parser.add_argument("--runs", type=int, default=3, help="each time is the median of so many")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        main(arguments.standoff, arguments.runs)
