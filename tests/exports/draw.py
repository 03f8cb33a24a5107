"""Small random instances that use every part of the model."""

import random
from itertools import pairwise
from typing import Any

Json = dict[str, Any]


class Dice(random.Random):
    """Draws lengths and costs, each kind in a unit of its own."""

    def __init__(self, seed: int, extreme: bool) -> None:
        super().__init__(seed)
        exponents = [-9, -7, -7, 9, 13] if extreme else [0, 0, -1]
        self.extreme = extreme
        self.length_exponent = self.choice(exponents)
        self.cost_exponent = self.choice(exponents)

    def length(self, least: int, most: int) -> float:
        return float(f"{self.randint(least, most)}e{self.length_exponent}")

    def cost(self, most: int) -> float:
        return float(f"{self.randint(0, most)}e{self.cost_exponent}")

    def site(self, name: str, budgets: int, may_install: bool) -> Json:
        never = self.extreme and self.random() < 0.2
        return {
            "id": name,
            "cost": [1e20 if never else self.cost(4) for _ in range(budgets)],
            "strength": self.length(0, 14),
            "site": self.choice(["open"] * 6 + ["forbidden"] + ["installed"] * may_install),
        }


def version_1(dice: Dice) -> Json:
    ids = [f"n {index} <= é" for index in range(dice.randint(6, 13))]
    starts, depot = ids[: dice.randint(1, 2)], dice.choice(ids[:-1])
    budgets = [{"name": f"b{index}", "limit": dice.cost(9)} for index in range(dice.randint(1, 2))]
    nearby = [(name, dice.choice(ids[max(0, at - 3) : at + 3])) for at, name in enumerate(ids)]
    power = dice.randint(len(ids), 3 * len(ids))
    return {
        "version": 1,
        "directed": dice.random() < 0.5,
        "starts": starts,
        "targets": ids[-dice.randint(1, 2) :],
        "power": dice.length(power, power),
        "capacity": dice.length(power, power + dice.choice([0, 10])),
        "strength": dice.length(1, 1),
        "recharge": {"node": depot, "amount": dice.length(0, 20), "cost": 1},
        "budgets": budgets,
        "nodes": [dice.site(name, len(budgets), name not in [*starts, depot]) for name in ids],
        "edges": [[tail, head, dice.length(0, 9)] for tail, head in [*pairwise(ids), *nearby]],
    }


def version_2(dice: Dice) -> Json:
    instance: Json = version_1(dice) | {
        "version": 2,
        "measure": dice.choice(["nodes", "edges", "edges", "straight"]),
        "objective": dice.choice(["standoff", "standoff", "damage"]),
    }
    if prefer := dice.choice([None, "margin", "cost"]):
        instance["prefer"] = prefer
    for place, node in enumerate(instance["nodes"]):
        node |= {"x": dice.length(3 * place, 3 * place + 2), "y": dice.length(0, 6)}
        is_valued = node["id"] in instance["targets"] or dice.random() < 0.4
        if instance["objective"] == "damage" and is_valued:
            node["value"] = dice.cost(20)

    sites = list(instance["nodes"])
    if (instance["measure"], instance["objective"]) != ("nodes", "standoff"):
        for number, edge in enumerate(dice.sample(instance["edges"], dice.choice([0, 2, 5]))):
            if edge[0] != edge[1]:
                edge.append(dice.site(f"edge {number}", len(instance["budgets"]), True))
                sites.append(edge[-1])
    share_of_walls = dice.choice([0, 0.3, 0.8])
    for site in sites:
        if dice.random() < share_of_walls:
            site["strength"] = "inf"

    free = [node["id"] for node in instance["nodes"][:-1] if node["site"] != "installed"]
    depots = dice.sample(free, min(len(free), dice.randint(0, 3)))
    del instance["recharge"]
    instance["recharges"] = [{"node": node, "amount": dice.length(0, 20)} for node in depots]
    instance["stops"] = dice.choice([1, 1, 1, 3 if len(depots) < 2 else 1])

    kind = dice.choice(["same", "same", "own", "own", "tireless", "one tireless", "no capacity"])
    if kind in ("own", "one tireless"):
        power = dice.length(0, 30) if kind == "own" else "inf"
        instance["starts"][-1] = {"node": instance["starts"][-1], "power": power}
    if kind == "tireless":
        instance["power"] = "inf"
    if kind == "no capacity":
        instance["capacity"] = "inf"
    elif kind != "same":
        del instance["capacity"]
    return instance


def version_3(dice: Dice) -> Json:
    """With controls, and every other one asks for exposure."""
    instance: Json = version_2(dice) | {"version": 3}
    names = [f"control {number}" for number in range(dice.randint(1, 4))]
    instance["controls"] = [dice.site(name, len(instance["budgets"]), True) for name in names]
    for control in instance["controls"]:
        del control["strength"]
    for site in [*instance["nodes"], *(edge[3] for edge in instance["edges"] if edge[3:])]:
        if dice.random() < 0.6:
            site["control"] = dice.choice(names)
    if dice.random() < 0.5:
        starts = [it if isinstance(it, str) else it["node"] for it in instance["starts"]]
        instance |= {"objective": "exposure", "starts": starts, "recharges": []}
        for node in instance["nodes"]:
            node["value"] = dice.cost(20) if node["id"] in starts else None
    return instance
