"""Networks that are awkward for one part of the program each."""

import json
import math
import random
from pathlib import Path
from typing import Any


def instance(path: Path, nodes: list[dict[str, Any]], edges: list[Any], **scenario: Any) -> None:
    path.write_text(json.dumps({"nodes": nodes, "edges": edges, **scenario}))


def fan(path: Path, sites: int) -> None:
    """A start and a target, joined through each site. The budget pays for all."""
    middle = [f"site {number}" for number in range(sites)]
    instance(
        path,
        [{"id": name} for name in ["start", "target", *middle]],
        [[end, site, 5] for site in middle for end in ("start", "target")],
        starts=["start"],
        targets=["target"],
        power=12,
        strength=10,
        budgets=[{"name": "sites", "limit": sites}],
    )


def tree(path: Path, size: int) -> None:
    """Each node has a value, and the attacker can reach all."""
    dice = random.Random(1)
    instance(
        path,
        [{"id": node, "value": dice.randint(1, 99)} for node in range(size)],
        [[dice.randrange(node), node, dice.randint(1, 9)] for node in range(1, size)],
        starts=[0],
        targets=[size - 1],
        objective="damage",
        power=1000,
        strength=1000,
        budgets=[{"name": "sites", "limit": 3}],
    )


def streets(side: int) -> tuple[list[dict[str, Any]], list[Any]]:
    """A square grid with blocks of about 10."""
    dice, size = random.Random(1), side * side
    nodes = [{"id": n, "x": 10 * (n % side), "y": 10 * (n // side)} for n in range(size)]
    pairs = [(n, n + 1) for n in range(size) if (n + 1) % side]
    pairs += [(n, n + side) for n in range(size - side)]
    return nodes, [[*pair, dice.randint(10, 14)] for pair in pairs]


def depots(path: Path, side: int, count: int, stops: int) -> None:
    """Two-way streets that take many stops to cross, and facilities too weak to end a trip."""
    nodes, edges = streets(side)
    start, target = side * (side // 4) + side // 4, len(nodes) - 1
    places = random.Random(2).sample([node for node in range(target) if node != start], count)
    power = 30 * side // stops + 20 * side // math.isqrt(count)
    instance(
        path,
        nodes,
        edges,
        starts=[start],
        targets=[target],
        power=power,
        strength=power // 10,
        recharges=[{"node": node, "amount": power} for node in places],
        stops=stops,
        budgets=[{"name": "sites", "limit": 30}],
    )


def round_site(network: Path, site: Path, side: int, vertices: int) -> None:
    """Streets, and a circle to protect in their middle."""
    instance(network, *streets(side), starts=[0], power=1000, strength=50, budgets=[])
    turns = [math.tau * (vertex % vertices) / vertices for vertex in range(vertices + 1)]
    ring = [[side * (5 + 2 * math.cos(turn)), side * (5 + 2 * math.sin(turn))] for turn in turns]
    site.write_text(json.dumps({"type": "Polygon", "coordinates": [ring]}))


def star(path: Path, spokes: int) -> None:
    turns = [math.tau * spoke / spokes for spoke in range(spokes)]
    rim = [{"id": n, "x": math.cos(turn), "y": math.sin(turn)} for n, turn in enumerate(turns)]
    instance(
        path,
        [{"id": "hub", "x": 0, "y": 0}, *rim],
        [["hub", spoke, 1] for spoke in range(spokes)],
        starts=[0],
        targets=[1],
        power=3,
        strength=5,
        budgets=[{"name": "sites", "limit": 1}],
    )
