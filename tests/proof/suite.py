"""Proves and verifies families of a suite, and tabulates the largest sizes and times in each.

Usage: suite.py STANDOFF FOLDER FAMILY...

A family is the files FOLDER/FAMILY*.json. FOLDER/known.json brackets each instance's optimum.
"""

import gzip
import json
import resource
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any, NamedTuple


class Measure(NamedTuple):
    """Times are of the whole process, in CPU seconds."""

    lines: int
    size: int
    packed: int
    solving: float
    proving: float
    verifying: float


def run(*command: str | Path, code: int = 0) -> tuple[dict[str, Any], float]:
    """The JSON answer of a command that must exit with `code`, and its CPU time."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    done = subprocess.run([*command, "--json", "--quiet"], capture_output=True, check=False)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    if done.returncode != code:
        sys.exit(f"{command} exited with {done.returncode}: {done.stderr.decode()}")
    spent = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    return json.loads(done.stdout), spent


def measure(standoff: str, instance: Path, known: dict[str, Any], proof: Path) -> Measure:
    solve = [standoff, "solve", str(instance), "--time-limit", "300"]
    _, solving = run(*solve)
    answer, proving = run(*solve, "--proof", proof)
    report, verifying = run(standoff, "verify", instance, proof)
    if any(report[key] != answer[key] for key in ("standoff", "upper_bound", "facilities")):
        sys.exit(f"{instance}: the proof is not of the answer")
    if report["status"] != "optimal":
        sys.exit(f"{instance}: the proof leaves a gap")
    if not known["standoff"] <= report["standoff"] <= known["upper_bound"]:
        sys.exit(f"{instance}: the proof contradicts {known}")

    text, packed = gzip.decompress(proof.read_bytes()), proof.stat().st_size
    lines = text.splitlines(keepends=True)
    proof.write_bytes(b"".join([*lines[:-2], lines[-1]]))
    if "missing" not in run(standoff, "verify", instance, proof, code=1)[0]["reason"]:
        sys.exit(f"{instance}: the last branch is not missed")
    return Measure(len(lines), len(text), packed, solving, proving, verifying)


def main() -> None:
    standoff, folder, *families = sys.argv[1:]
    known = json.loads(Path(folder, "known.json").read_text())
    print("| family | lines | text | gzipped | `solve` | with `--proof` | `verify` |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as scratch:
        for family in families:
            instances = sorted(Path(folder).glob(f"{family}*.json"))
            if not instances:
                sys.exit(f"no instance of {family} in {folder}")
            proof = Path(scratch, "proof.gz")
            measures = [measure(standoff, path, known[path.stem], proof) for path in instances]
            lines, size, packed, *times = map(max, zip(*measures, strict=True))
            cells = [f"`{family}`", f"{lines:,}", f"{size / 1e3:,.1f} kB", f"{packed / 1e3:,.1f} kB"]
            cells += [f"{seconds * 1e3:,.0f} ms" for seconds in times]
            print(f"| {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
