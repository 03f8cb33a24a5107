"""The rules of the game in whole numbers, sharing no code with the solver that they check."""

import json
import math
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from fractions import Fraction
from heapq import heappop, heappush
from pathlib import Path

Number = int | Fraction
# For each node, the head and the length of each arc that leaves it.
Arcs = list[list[tuple[int, int]]]


@dataclass(frozen=True)
class Budget:
    limit: int
    costs: list[int]


class Game:
    """An instance that `standoff convert` wrote as JSON. A node is its place in the file, from 0."""

    def __init__(self, path: Path) -> None:
        file = json.loads(path.read_bytes(), parse_float=Fraction)
        nodes, recharge = file["nodes"], file.get("recharge")
        self.places: dict[str, int] = {node["id"]: place for place, node in enumerate(nodes)}
        self.starts = {self.places[name] for name in file["starts"]}
        self.depot = self.places[recharge["node"]] if recharge else None

        sites = [node.get("site", "open") for node in nodes]
        self.installed = {place for place, site in enumerate(sites) if site == "installed"}
        self.open = {place for place, site in enumerate(sites) if site == "open"}
        self.open -= {*self.starts, self.depot}

        power = file["power"]
        powers = [power, file.get("capacity", power), recharge["amount"] if recharge else 0]
        strengths = [node.get("strength", file.get("strength", 0)) for node in nodes]
        self.unit = common_unit([*powers, *strengths, *(edge[2] for edge in file["edges"])])
        self.power, self.capacity, self.refill = counts(powers, self.unit)
        self.strengths = counts(strengths, self.unit)

        self.arcs: Arcs = [[] for _ in nodes]
        reverse: Arcs = [[] for _ in nodes] if file["directed"] else self.arcs
        for tail, head, length in file["edges"]:
            self.arcs[self.places[tail]].append((self.places[head], length // self.unit))
            reverse[self.places[head]].append((self.places[tail], length // self.unit))
        self.distances = least_effort(reverse, (self.places[name] for name in file["targets"]), {})

        self.budgets = []
        for index, budget in enumerate(file["budgets"]):
            amounts = [node["cost"][index] if "cost" in node else 1 for node in nodes]
            amounts.insert(0, budget["limit"])
            limit, *costs = counts(amounts, common_unit(amounts))
            self.budgets.append(Budget(limit, costs))

    def allows(self, plan: Collection[int]) -> bool:
        return self.open.issuperset(plan) and all(
            sum(budget.costs[site] for site in plan) <= budget.limit for budget in self.budgets
        )

    def tolls(self, plan: Iterable[int]) -> dict[int, int]:
        return {site: self.strengths[site] for site in self.installed.union(plan)}

    def standoff(self, plan: Iterable[int]) -> int:
        """How close the best attacker gets, in counts of `unit`."""
        tolls = self.tolls(plan)
        reach = least_effort(self.arcs, self.starts, tolls, self.power)
        if self.depot is not None and self.depot in reach:
            tank = min(self.power - reach[self.depot] + self.refill, self.capacity)
            reach |= least_effort(self.arcs, [self.depot], tolls, tank)
        return min(self.distances[node] for node in reach if node in self.distances)


def common_unit(numbers: Collection[Number]) -> Fraction:
    """The largest number of which all are whole multiples."""
    numerator = math.gcd(*(number.numerator for number in numbers))
    return Fraction(numerator or 1, math.lcm(*(number.denominator for number in numbers)))


def counts(numbers: Iterable[Number], unit: Fraction) -> list[int]:
    return [number // unit for number in numbers]


def least_effort(
    arcs: Arcs,
    sources: Iterable[int],
    tolls: dict[int, int],
    most: float = math.inf,
    dead_ends: Collection[int] = (),
) -> dict[int, int]:
    """What it takes to get to each node that takes at most `most`."""
    settled: dict[int, int] = {}
    queue = sorted((0, source) for source in sources)
    while queue:
        effort, node = heappop(queue)
        if effort > most:
            break
        if node in settled:
            continue
        settled[node] = effort
        if node not in dead_ends:
            for head, length in arcs[node]:
                if head not in settled:
                    heappush(queue, (effort + length + tolls.get(head, 0), head))
    return settled
