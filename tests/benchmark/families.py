"""The generated instances."""

import json
from pathlib import Path
from random import Random

import scenarios
from measure import execute
from results import STORM
from rivers import River

# The arguments of `standoff generate`. Seeds take a family's recipes in turn.
RECIPES = {
    "paper": ["band"],
    "long": ["band --nodes 2000"],
    "weak": ["band --strength 15"],
    "grid": ["grid"],
    "river": ["river"],
    "tight": ["band --budget-share 0.033..0.067"],
    "mixed": ["grid --strength 20..80", "band --strength 20..80"],
    "street": ["grid"],
    "cordon": ["grid --side 40 --scenario-side 40 --recharge 0 --budget-share 0.02..0.03"],
    "depots": ["grid --recharge 0"],
    "damage": ["grid --recharge 0 --budget-share 0.02..0.03"],
    "valves": ["grid --side 40 --recharge 0"],
    "enclosure": ["grid --recharge 0"],
    "interdiction": ["grid --side 12 --scenario-side 12 --recharge 0"],
}

FAMILIES = [*RECIPES, STORM]
# The reaches, basins and towns of a storm's river.
RIVER = 1500, 150, 25

SCENARIOS = {
    "street": scenarios.street,
    "cordon": scenarios.cordon,
    "depots": scenarios.depots,
    "damage": scenarios.damage,
    "valves": scenarios.valves,
    "enclosure": scenarios.enclosure,
    "interdiction": scenarios.interdiction,
}
# How often the attacker of `depots` may recharge. Seeds take these in turn too.
STOPS = [1, 2, 3]

# The family of instances that the user brings.
FILES = "files"


def recipe(family: str, seed: int) -> list[str]:
    recipes = RECIPES[family]
    return [*recipes[(seed - 1) % len(recipes)].split(), "--seed", str(seed)]


def generate(binary: Path, family: str, seed: int, path: Path) -> None:
    if family == STORM:
        return River.drawn(seed, *RIVER).write(path)
    execute(binary, "generate", *recipe(family, seed), "-o", path)
    if family in SCENARIOS:
        instance = json.loads(path.read_bytes()) | {"version": 2}
        SCENARIOS[family](instance, Random(f"{family} {seed}"))
        if "recharges" in instance:
            instance["stops"] = STOPS[(seed - 1) % len(STOPS)]
        path.write_text(json.dumps(instance), encoding="utf-8")
