"""Solve exported LP and MPS files with HiGHS, and compare with `standoff solve`.

milp.py BINARY SCRATCH_FOLDER
"""

import json
import math
import random
import subprocess
import sys
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from typing import Any

import highspy

BINARY, SCRATCH = sys.argv[1], Path(sys.argv[2])
FIXTURES = Path(__file__).parents[2] / "fixtures"
RANDOM_INSTANCES = 300

Json = dict[str, Any]


def standoff(*arguments: object) -> str:
    return subprocess.check_output([BINARY, *map(str, arguments)], text=True)


def random_instance(seed: int) -> Json:
    """A few nodes that use every part of the model, in whole numbers or in tenths."""
    draw = random.Random(seed)
    divisor = draw.choice([1, 10])
    ids = [f"n {index} <= é" for index in range(draw.randint(6, 14))]

    def length(least: int, most: int) -> float:
        return draw.randint(least, most) / divisor

    starts = ids[: draw.randint(1, 2)]
    depot = draw.choice(ids[:-1])
    budgets = [
        {"name": f"b{index}", "limit": draw.randint(0, 9)} for index in range(draw.randint(1, 2))
    ]
    nodes: list[Json] = []
    for name in ids:
        sites = ["open"] * 6 + ["forbidden"] + ["installed"] * (name not in [*starts, depot])
        costs = [draw.randint(0, 4) for _ in budgets]
        nodes.append(
            {"id": name, "cost": costs, "strength": length(0, 14), "site": draw.choice(sites)}
        )
    nearby = [
        (name, draw.choice(ids[max(0, index - 3) : index + 3])) for index, name in enumerate(ids)
    ]
    pairs = [*pairwise(ids), *nearby]
    power = draw.randint(len(ids), 3 * len(ids))
    return {
        "version": 1,
        "directed": draw.random() < 0.5,
        "starts": starts,
        "targets": ids[-draw.randint(1, 2) :],
        "power": power / divisor,
        "capacity": length(power, power + draw.choice([0, 10])),
        "strength": 1,
        "recharge": {"node": depot, "amount": length(0, 20), "cost": 1},
        "budgets": budgets,
        "nodes": nodes,
        "edges": [[tail, head, length(0, 9)] for tail, head in pairs],
    }


def instances() -> Iterator[Path]:
    yield FIXTURES / "eight-nodes.json"
    yield FIXTURES / "river-town.json"
    for kind in ["band", "grid", "river"]:
        path = SCRATCH / f"{kind}.json"
        standoff(
            "generate",
            kind,
            "--nodes",
            36,
            "--budget-share",
            0.25,
            "--strength",
            "20..80",
            "-o",
            path,
        )
        yield path
    for seed in range(RANDOM_INSTANCES):
        path = SCRATCH / f"random-{seed}.json"
        path.write_text(json.dumps(random_instance(seed)))
        yield path


def solve_with_highs(programme: Path) -> tuple[float, list[int]]:
    """The optimum, and the places in the file of the nodes that it builds on."""
    highs = highspy.Highs()  # type: ignore[no-untyped-call, unused-ignore]
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("mip_rel_gap", 0.0)
    assert highs.readModel(str(programme)) == highspy.HighsStatus.kOk, programme
    highs.run()
    assert highs.getModelStatus() == highspy.HighsModelStatus.kOptimal, programme
    columns = zip(highs.getLp().col_names_, highs.getSolution().col_value)
    built = [
        int(name.removeprefix("build_"))
        for name, value in columns
        if "build_" in name and value > 0.5
    ]
    return highs.getObjectiveValue(), built


def main() -> None:
    checked = defended = 0
    for path in instances():
        ours = json.loads(standoff("solve", path, "--json"))
        assert ours["status"] == "optimal", path
        nodes = json.loads(path.read_text())["nodes"]
        for programme in [SCRATCH / "problem.lp", SCRATCH / "problem.mps"]:
            standoff("convert", path, programme)
            optimum, built = solve_with_highs(programme)
            assert math.isclose(optimum, ours["standoff"], abs_tol=1e-4), (
                path,
                programme,
                optimum,
                ours,
            )
            flags = [f"--facilities={nodes[place - 1]['id']}" for place in built]
            reply = json.loads(standoff("evaluate", path, "--json", *flags))
            assert reply["feasible"] and reply["standoff"] == ours["standoff"], (
                path,
                programme,
                reply,
            )
        checked += 1
        defended += bool(ours["facilities"])
    assert defended > checked / 3, "too few instances need a facility"
    print(f"HiGHS agrees on {checked} instances in LP and in MPS; {defended} need facilities")


if __name__ == "__main__":
    main()
