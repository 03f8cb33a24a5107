"""Three solvers, each of which reads an LP or MPS file as its users would have it do."""

import subprocess
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import highspy


@dataclass(frozen=True)
class Optimum:
    objective: float
    # A column that is absent is 0.
    columns: dict[str, float]


def run(*command: object) -> str:
    return subprocess.check_output([str(word) for word in command], text=True, errors="replace")


def highs(programme: Path) -> Optimum:
    solver = highspy.Highs()  # type: ignore[no-untyped-call, unused-ignore]
    solver.setOptionValue("output_flag", False)
    solver.setOptionValue("mip_rel_gap", 0.0)
    assert solver.readModel(str(programme)) == highspy.HighsStatus.kOk
    solver.run()
    assert solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
    columns = zip(solver.getLp().col_names_, solver.getSolution().col_value)
    return Optimum(solver.getObjectiveValue(), dict(columns))


def cbc(programme: Path) -> Optimum:
    solution = programme.with_suffix(".cbc")
    solution.unlink(missing_ok=True)
    log = run("cbc", programme, "solve", "solution", solution)
    assert solution.exists(), log
    verdict, *lines = solution.read_text().splitlines()
    assert verdict.startswith("Optimal"), log
    # A line ends in a column's name, its value and its reduced cost.
    columns = {name: float(value) for *_, name, value, _ in map(str.split, lines)}
    return Optimum(float(verdict.split()[-1]), columns)


def glpk(programme: Path) -> Optimum:
    model, solution = programme.with_suffix(".model"), programme.with_suffix(".glpk")
    kind = "--lp" if programme.suffix == ".lp" else "--freemps"
    log = run("glpsol", kind, programme, "--wglp", model, "--write", solution)
    names = [line.split() for line in model.read_text().splitlines() if line.startswith("n j ")]
    lines = [line.split() for line in solution.read_text().splitlines()]
    summary = next(line for line in lines if line[0] == "s")
    # A programme without binaries has a basic solution, which is written differently.
    is_integer = summary[1] == "mip"
    assert summary[4:-1] == (["o"] if is_integer else ["f", "f"]), log
    values = {line[1]: float(line[2 if is_integer else 3]) for line in lines if line[0] == "j"}
    return Optimum(float(summary[-1]), {name: values[number] for *_, number, name in names})


SOLVERS: list[Callable[[Path], Optimum]] = [highs, cbc, glpk]
