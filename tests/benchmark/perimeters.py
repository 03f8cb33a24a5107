"""Perimeters at sites drawn by seed in Monaco and Krems, beside the independent oracle.

It fails if a standoff or a length misses its target. Times and memory are only reported.
"""

import argparse
import importlib.util
import os
import statistics
import subprocess
import sys
import time
from pathlib import Path
from types import ModuleType
from typing import Any

MAPS = ("monaco.osm.pbf", "krems.osm.gz")

Site = dict[str, Any]


def load_suite(shared: Path) -> ModuleType:
    spec = importlib.util.spec_from_file_location("suite", shared / "suite/perimeters.py")
    assert spec and spec.loader
    suite = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(suite)
    return suite


def faults(suite: ModuleType, sites: list[Site]) -> list[str]:
    """The suite has refused any standoff that is overstated."""
    targets = {
        "a standoff is understated by over 2 m": all(s["claimed"] >= s["real"] - 2 for s in sites),
        "over a tenth of the lengths are 5% long": suite.within(sites, 0.05) >= 0.9 * len(sites),
        "a length is 15% long": suite.within(sites, 0.15) == len(sites),
    }
    return [fault for fault, is_met in targets.items() if not is_met]


def run(command: list[str]) -> tuple[float, float]:
    """The seconds and megabytes of a whole process. GNU time keeps our own memory out of it."""
    began = time.perf_counter()
    done = subprocess.run(["time", "-f", "%M", *command], capture_output=True, text=True, check=True)
    return time.perf_counter() - began, int(done.stderr.split()[-1]) / 1000


def race(standoff: str, oracle: Path, sites: list[Site], beyond: int) -> str:
    ours, theirs = [], []
    for site in sites:
        path, place, required = site["map"], site["place"], str(site["required"])
        flags = f"--ground --protect {place} --start-beyond {beyond} --require {required}"
        ours.append(run([standoff, "solve", path, "--threat", "vehicle", *flags.split()]))
        theirs.append(run([sys.executable, str(oracle), "plan", path, place[1:], str(beyond), required]))
    cells = [f"{beyond:,} m", str(len(sites))]
    for runs in (ours, theirs):
        seconds, megabytes = zip(*runs, strict=True)
        cells += [f"{statistics.median(seconds):.2f} s", f"{max(seconds):.2f} s", f"{max(megabytes):.0f} MB"]
    return f"| {' | '.join(cells)} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("standoff", help="a release build")
    parser.add_argument("shared", type=Path, help="the folder of the maps and the oracle")
    parser.add_argument("--seeds", type=int, default=15, help="sites in each map")
    parser.add_argument("--timed", type=int, default=1, help="how many of those are timed")
    args = parser.parse_args()
    os.environ["PYTHONDONTWRITEBYTECODE"] = "1"

    suite, maps = load_suite(args.shared), [str(args.shared / "networks/osm" / it) for it in MAPS]
    drawn = [(path, seed) for seed in range(1, args.seeds + 1) for path in maps]
    sites = [suite.attempt(args.standoff, path, seed) | {"map": path} for path, seed in drawn]
    print(suite.summary(sites))
    excess = [site["claimed"] - site["real"] for site in sites]
    print(f"standoff less the oracle's: from {min(excess):.2f} to {max(excess):.2f} m")
    ratios = sorted(site["length"] / site["oracle"] for site in sites if site["oracle"])
    middle = statistics.median(ratios)
    print(f"length over the oracle's: from {ratios[0]:.3f} to {ratios[-1]:.3f}, median {middle:.3f}")

    print("\n| start | sites | median | slowest | memory | the oracle's median | slowest | memory |")
    print("|--:" * 8 + "|")
    timed = sites[: len(MAPS) * args.timed]
    for beyond in (400, 1500):
        print(race(args.standoff, args.shared / "reference/ground.py", timed, beyond), flush=True)
    sys.exit("; ".join(faults(suite, sites)) or None)


if __name__ == "__main__":
    main()
