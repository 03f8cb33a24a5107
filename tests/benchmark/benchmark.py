"""Times Standoff beside HiGHS, SCIP and a branch and cut, and checks that their answers agree.

The exit code is 1 if they disagree, and 2 if the benchmark cannot be run. Speed is never judged.
"""

import argparse
import math
import os
import platform
import re
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from families import FAMILIES, FILES, generate
from game import Game, Unsupported
from measure import Failure, Track, execute
from publish import (
    replace_file,
    rewrite_page,
    rewrite_readme,
    surroundings,
    write_folder,
)
from results import PEERS, Race, Results
from tables import markdown, our_time, peer_time

ROOT = Path(__file__).resolve().parents[2]
PAGE = ROOT / "docs" / "internals" / "performance.md"
README = ROOT / "README.md"
TARGET = ROOT / os.environ.get("CARGO_TARGET_DIR", "target")


def options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="tests/benchmark/run", description=__doc__)
    add = parser.add_argument
    add(
        "files",
        nargs="*",
        type=Path,
        metavar="FILE",
        help="further instances, with their scenarios",
    )
    add(
        "--families",
        type=families,
        default=FAMILIES,
        metavar="A,B",
        help=f"some of {', '.join(FAMILIES)}; or none (default: all)",
    )
    add(
        "--seeds", type=int, default=3, metavar="N", help="seeds 1 to N of each family (default: 3)"
    )
    add(
        "--time-limit",
        type=float,
        default=20.0,
        metavar="SECONDS",
        help="for each solver on each instance (default: 20)",
    )
    add(
        "--thorough",
        action="store_true",
        help="give HiGHS and SCIP the whole time limit, and again for the exported model",
    )
    add(
        "--jobs",
        type=int,
        default=min(2, os.cpu_count() or 1),
        metavar="N",
        help="how many instances to race at once (default: 2, or 1 on one core)",
    )
    add(
        "--side",
        type=int,
        default=1000,
        metavar="N",
        help="of the large grid; 0 leaves it out (default: 1000)",
    )
    add(
        "--output",
        type=Path,
        default=TARGET / "benchmark",
        metavar="FOLDER",
        help="for results.md, results.svg and results.json (default: target/benchmark)",
    )
    add(
        "--update-docs",
        nargs="?",
        type=Path,
        const=PAGE,
        metavar="PAGE",
        help="rewrite a page's tables and plot (default: docs/internals/performance.md)",
    )
    add(
        "--update-readme",
        type=Path,
        metavar="FILE",
        help="rewrite the headline of a README (default: README.md, with the manual's page)",
    )
    add(
        "--redraw", type=Path, metavar="RESULTS.json", help="report an earlier run; measure nothing"
    )
    add(
        "--binary",
        type=Path,
        default=TARGET / "release" / "standoff",
        metavar="FILE",
        help="the standoff to time (default: the release build)",
    )

    chosen = parser.parse_intermixed_args()
    if chosen.seeds < 1:
        parser.error("--seeds must be at least 1")
    if chosen.jobs < 1:
        parser.error("--jobs must be at least 1")
    if not 0 < chosen.time_limit < math.inf:
        parser.error("--time-limit must be a number of seconds above 0")
    if chosen.side != 0 and chosen.side < 20:
        parser.error("--side must be 0, or at least the 20 that its scenario takes")
    if not (chosen.families or chosen.files or chosen.side):
        parser.error("there is nothing to measure: give a family, a file or a side")
    if chosen.update_docs and chosen.update_docs.resolve() == PAGE:
        chosen.update_readme = chosen.update_readme or README
    return chosen


def families(text: str) -> list[str]:
    names = [] if text == "none" else list(dict.fromkeys(text.split(",")))
    for name in names:
        if name not in FAMILIES:
            raise argparse.ArgumentTypeError(f"{name!r} is not one of {', '.join(FAMILIES)}")
    return names


def prepare(track: Track, chosen: argparse.Namespace) -> list[tuple[str, str, Path]]:
    """The family, name and JSON file of each instance. A bad file is refused before any race."""
    instances: list[tuple[str, str, Path]] = []

    def add(family: str, name: str) -> Path:
        path = track.scratch / f"{len(instances)}.json"
        instances.append((family, name, path))
        return path

    for family in chosen.families:
        for seed in range(1, chosen.seeds + 1):
            generate(track.binary, family, seed, add(family, f"{family}-{seed}"))
    for file in chosen.files:
        execute(track.binary, "evaluate", file.absolute())
        path = add(FILES, file.name)
        # The race is to an optimum, not to the best among optima.
        execute(track.binary, "convert", file.absolute(), path, "--prefer", "any")
        try:
            Game(path)
        except Unsupported as reason:
            raise Failure(f"{file}: {reason}") from reason
    return instances


def measure(track: Track, chosen: argparse.Namespace) -> Results:
    instances = prepare(track, chosen)
    large_grid = track.large_grid(chosen.side) if chosen.side else None
    results = Results(processor(), versions(track.binary), [], large_grid, chosen.jobs)

    def run(instance: tuple[str, str, Path]) -> Race:
        try:
            return track.race(*instance)
        except Failure as failure:
            raise Failure(f"{instance[1]}: {failure}") from failure

    with ThreadPoolExecutor(chosen.jobs) as pool:
        for number, race in enumerate(pool.map(run, instances), 1):
            results.races.append(race)
            # A run that is cut short can still be reported, with --redraw.
            replace_file(chosen.output / "results.json", results.to_json())
            times = [f"Standoff {our_time([race])}"]
            times += (f"{peer} {peer_time([race], peer)}" for peer in PEERS)
            print(f"[{number}/{len(instances)}] {race.name}: {', '.join(times)}", file=sys.stderr)
    return results


def processor() -> str:
    listing = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.+)", listing.read_text()) if listing.exists() else None
    return f"{model[1] if model else platform.machine()} ({os.cpu_count()} cores)"


def versions(binary: Path) -> dict[str, str]:
    queries = {
        "HiGHS": "import highspy; print(highspy.Highs().version())",
        "SCIP": "import pyscipopt; m = pyscipopt.Model(); "
        "print(m.getMajorVersion(), m.getMinorVersion(), m.getTechVersion(), sep='.')",
    }
    printed = {"Standoff": execute(binary, "--version")}
    printed |= {name: execute(sys.executable, "-c", query) for name, query in queries.items()}
    return {name: process.output.split()[-1] for name, process in printed.items()}


def earlier(path: Path) -> Results:
    try:
        return Results.read(path)
    except (ValueError, KeyError, TypeError) as error:
        raise Failure(f"{path} is not the results.json of a run") from error


def main() -> int:
    chosen = options()
    # NumPy, which every peer loads, would start threads whose time counts against their limit.
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    chosen.output.mkdir(parents=True, exist_ok=True)
    for page in filter(None, [chosen.update_docs, chosen.update_readme]):
        surroundings(page)
    with tempfile.TemporaryDirectory() as scratch:
        track = Track(chosen.binary.absolute(), Path(scratch), chosen.time_limit, chosen.thorough)
        results = earlier(chosen.redraw) if chosen.redraw else measure(track, chosen)
    write_folder(results, chosen.output)
    print(markdown(results, str(chosen.output / "results.svg")), end="")
    if any(race.disagreements for race in results.races):
        return 1
    if chosen.update_docs:
        rewrite_page(results, chosen.update_docs)
    if chosen.update_readme:
        rewrite_readme(results, chosen.update_readme)
    return 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (Failure, OSError) as error:
        print(error, file=sys.stderr)
        sys.exit(2)
    except KeyboardInterrupt:
        sys.exit(130)
