"""What the Rust and C examples must print, according to the desktop.

Usage: example.py STANDOFF SCRATCH
"""

import json
import sys
from dataclasses import replace
from pathlib import Path
from typing import Any

from machines import FIRMWARE, Desktop, Job

ALGORITHMS = ["exact", "ga", "aco", "abc", "babc-de", "mts"]
JOB = Job(FIRMWARE / "instance.standoff", seed=1, memory=152 * 1024)
RIVER = replace(JOB, instance=FIRMWARE / "river.standoff")


def line(label: str, answer: dict[str, Any]) -> str:
    aim, bound = (
        ("damage", "lower_bound")
        if answer["objective"] == "damage"
        else ("standoff", "upper_bound")
    )
    result = f"{aim} {answer[aim]}, bound {answer[bound]}"
    search = f"steps {answer['steps']}, digest {answer['digest']}"
    return " ".join([f"{label}: {result}, {search}, plan", *answer["facilities"]])


def changed_instance(desktop: Desktop, folder: Path) -> Path:
    """A file with the scenario that the examples reach by changing theirs in place."""
    path = folder / "changed.json"
    desktop.run("convert", JOB.instance, path)
    instance = json.loads(path.read_text())
    instance.setdefault("capacity", instance["power"])
    instance.update(starts=["190"], power=180)
    next(node for node in instance["nodes"] if node["id"] == "187")["site"] = "forbidden"
    path.write_text(json.dumps(instance))
    return path


def expected_lines(desktop: Desktop, folder: Path) -> list[str]:
    answers = {algorithm: desktop.solve(algorithm, JOB) for algorithm in ALGORITHMS}
    changed = replace(JOB, instance=changed_instance(desktop, folder))
    answers["changed, exact"] = desktop.solve("exact", changed)
    answers["river, exact"] = desktop.solve("exact", RIVER)
    return [line(label, answer) for label, answer in answers.items()]


if __name__ == "__main__":
    print(*expected_lines(Desktop(Path(sys.argv[1])), Path(sys.argv[2])), sep="\n")
