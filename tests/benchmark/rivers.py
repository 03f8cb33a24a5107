"""Storms on drawn rivers: the instance, its mass balance, and the plain programme of that."""

import json
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path
from random import Random
from typing import Self


@dataclass(frozen=True)
class River:
    """A tree. Node 0 is its mouth, and every other has one reach, to a node with a lower number."""

    below: list[int]
    inflows: list[int]
    losses: list[int]
    # By node: the value and the threshold.
    towns: dict[int, tuple[int, int]]
    # By node: the strength and the cost.
    basins: dict[int, tuple[int, int]]
    budget: int

    @classmethod
    def drawn(cls, seed: int, reaches: int, basins: int, towns: int) -> Self:
        """It grows upstream from its tips, and parts at one in three of them."""
        draw, below, tips = Random(f"river {seed}"), [0], [0]
        for node in range(1, reaches + 1):
            tip = max(draw.randrange(len(tips)), draw.randrange(len(tips)))
            below.append(tips[tip] if draw.random() < 1 / 3 else tips.pop(tip))
            tips.append(node)
        inflows = [draw.randint(5, 80) for _ in below]
        losses = [draw.randint(0, 8) * (seed % 2) for _ in below]
        water = cls(below, inflows, losses, {}, {}, 0).water(())
        by_size = sorted(range(len(below)), key=lambda node: -water[node])
        places = {
            node: (draw.choice([5, 10, 20, 50]), round(water[node] * draw.uniform(0.5, 0.9)))
            for node in draw.sample(by_size[: 6 * towns], towns)
        }
        sites = {}
        for node in draw.sample(by_size[: 3 * basins], basins):
            strength = min(water[node] * draw.uniform(0.2, 0.8), water[0] / 8)
            price = 400 * (strength / water[0]) ** 0.7 * draw.uniform(0.7, 1.3)
            sites[node] = round(strength), 10 + round(price)
        return cls(below, inflows, losses, places, sites, sum(it[1] for it in sites.values()) // 16)

    def water(self, plan: Collection[int]) -> list[int]:
        water = self.inflows.copy()
        for node in reversed(range(len(water))):
            water[node] = max(0, water[node] - (self.basins[node][0] if node in plan else 0))
            if node:
                water[self.below[node]] += max(0, water[node] - self.losses[node])
        return water

    def damage(self, plan: Collection[int]) -> int:
        water = self.water(plan)
        return sum(value for town, (value, most) in self.towns.items() if water[town] > most)

    def allows(self, plan: Collection[int]) -> bool:
        return sum(self.basins[site][1] for site in plan) <= self.budget

    def write(self, path: Path) -> None:
        nodes: list[dict[str, object]] = [{"id": at, "inflow": it} for at, it in enumerate(self.inflows)]
        for town, (value, threshold) in self.towns.items():
            nodes[town] |= {"value": value, "threshold": threshold}
        for site, (strength, cost) in self.basins.items():
            nodes[site] |= {"strength": strength, "cost": [cost]}
        reaches = range(1, len(nodes))
        instance = {
            "version": 3, "directed": True, "objective": "damage", "storm": {}, "nodes": nodes,
            "budgets": [{"name": "money", "limit": self.budget}],
            "edges": [[node, self.below[node], 1] for node in reaches],
            "lines": [{"edge": node, "loss": self.losses[node]} for node in reaches],
        }
        path.write_text(json.dumps(instance), encoding="utf-8")

    @classmethod
    def read(cls, path: Path) -> Self:
        file = json.loads(path.read_bytes())
        nodes = file["nodes"]
        return cls(
            [0, *(edge[1] for edge in file["edges"])],
            [node["inflow"] for node in nodes],
            [0, *(line["loss"] for line in file["lines"])],
            {it["id"]: (it["value"], it["threshold"]) for it in nodes if "value" in it},
            {it["id"]: (it["strength"], it["cost"][0]) for it in nodes if "strength" in it},
            file["budgets"][0]["limit"],
        )

    def as_lp(self) -> str:
        """Each node's water `w` and what its reach passes on, `p`, are at least what the balance gives."""
        most, rows = self.water(()), []
        arriving = ["" for _ in most]
        for node in range(1, len(most)):
            arriving[self.below[node]] += f" - p{node}"
            rows.append(f"p{node} - w{node} >= {-self.losses[node]}")
        for node, inflow in enumerate(self.inflows):
            held = f" + {self.basins[node][0]} build_{node}" if node in self.basins else ""
            rows.append(f"w{node}{arriving[node]}{held} >= {inflow}")
        for town, (_, threshold) in self.towns.items():
            rows.append(f"w{town} - {max(1, most[town] - threshold)} lost_{town} <= {threshold}")
        costs = " + ".join(f"{cost} build_{site}" for site, (_, cost) in self.basins.items())
        values = " + ".join(f"{value} lost_{town}" for town, (value, _) in self.towns.items())
        choices = [*(f"build_{it}" for it in self.basins), *(f"lost_{it}" for it in self.towns)]
        sections = ["Minimize", values, "Subject To", *rows, f"{costs} <= {self.budget}"]
        return "\n".join([*sections, "Binary", *choices, "End\n"])
