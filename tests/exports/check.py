"""Solves exported LP and MPS files with HiGHS, CBC and GLPK, and compares with `standoff solve`.

check.py BINARY SCRATCH_FOLDER
"""

import json
import math
import re
import subprocess
import sys
from collections import Counter
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from draw import Dice, Json, version_1, version_2, version_3
from solvers import SOLVERS, Optimum

BINARY, SCRATCH = sys.argv[1], Path(sys.argv[2])
FIXTURES = Path(__file__).parents[2] / "fixtures"


def standoff(*arguments: object) -> str:
    run = subprocess.run(
        [BINARY, *map(str, arguments)], text=True, capture_output=True, check=False
    )
    assert run.returncode == 0, (arguments, run.stderr)
    return run.stdout


def instances() -> Iterator[Path]:
    yield FIXTURES / "eight-nodes.json"
    yield FIXTURES / "river-town.json"
    for kind in ["band", "grid", "river"]:
        path = SCRATCH / f"{kind}.json"
        flags = ["--nodes", 25, "--budget-share", 0.25, "--strength", "20..80"]
        standoff("generate", kind, *flags, "-o", path)
        yield path
    for draw, count in [(version_1, 100), (version_2, 300), (version_3, 120)]:
        for seed in range(count):
            extreme = seed % 4 == 3
            path = SCRATCH / f"{draw.__name__}-{seed}{'-extreme' * extreme}.json"
            path.write_text(json.dumps(draw(Dice(seed, extreme))))
            yield path


@cache
def evaluate(path: Path, plan: tuple[str, ...]) -> Json:
    reply: Json = json.loads(
        standoff("evaluate", path, "--json", *(f"--facilities={id}" for id in plan))
    )
    return reply


def load(answer: Json) -> float:
    return float(max(row["used"] / row["limit"] if row["used"] else 0 for row in answer["budgets"]))


def check_optimum(path: Path, ours: Json, programme: Path, optimum: Optimum) -> None:
    text, instance = programme.read_text(), json.loads(path.read_text())
    aim, prefer = instance.get("objective", "standoff"), instance.get("prefer")
    sites = re.findall(r'^.   (build_\d+) is "(.*)"$', text, re.MULTILINE)
    theirs = evaluate(path, tuple(id for name, id in sites if optimum.columns.get(name, 0) > 0.5))
    assert theirs["feasible"] and theirs[aim] == ours[aim], (theirs, ours)
    if prefer == "margin":
        assert theirs["margin"] == ours["margin"], (theirs, ours)
    if prefer == "cost":
        assert math.isclose(load(theirs), load(ours)), (theirs, ours)

    if not prefer:
        meaning = re.search(r"The objective is (?:(\S+) times )?the (\w+)\.", text)
        assert meaning and meaning[2] == aim
        sign = -1 if "negated" in text else 1
        expected = sign * float(meaning[1] or 1) * ours[aim]
        assert math.isclose(optimum.objective, expected, rel_tol=1e-6, abs_tol=1e-5), (
            optimum,
            ours,
        )


def check_requirement(path: Path, best: Json) -> None:
    """Asks for half of what the budgets buy, by the budgets' load."""
    required = best["damage"] * 2 if "damage" in best else best["standoff"] / 2
    flags = [f"--require={required}"]
    ours = json.loads(standoff("solve", path, "--json", *flags))
    for programme in [SCRATCH / "problem.lp", SCRATCH / "problem.mps"]:
        standoff("convert", path, programme, *flags)
        for solver in SOLVERS:
            theirs = solver(programme).objective
            assert math.isclose(theirs, ours["cost"], abs_tol=1e-5), (path, solver, theirs, ours)


def main() -> None:
    seen = Counter[str]()
    for path in instances():
        ours = json.loads(standoff("solve", path, "--json"))
        assert ours["status"] == "optimal", path
        for programme in [SCRATCH / "problem.lp", SCRATCH / "problem.mps"]:
            standoff("convert", path, programme)
            for solver in SOLVERS:
                try:
                    check_optimum(path, ours, programme, solver(programme))
                except AssertionError as error:
                    error.add_note(f"{solver.__name__} on {path.name} as {programme.suffix}")
                    raise
        if ours["facilities"] and not path.stem.endswith("extreme"):
            check_requirement(path, ours)
            seen["requirements"] += 1
        seen["instances"] += 1
        seen["need facilities"] += bool(ours["facilities"])
    assert seen["need facilities"] > seen["instances"] / 3, "too few instances need a facility"
    print(f"HiGHS, CBC and GLPK agree in LP and in MPS: {dict(seen)}")


if __name__ == "__main__":
    main()
