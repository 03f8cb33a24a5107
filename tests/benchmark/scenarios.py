"""Scenarios that `standoff generate` has no flags for. Each rewrites a generated grid in place."""

from random import Random
from typing import Any


def street(grid: Any, dice: Random) -> None:
    """The sites move from the crossings to the streets, along which the standoff is measured."""
    grid["measure"] = "edges"
    for node in grid["nodes"]:
        node["site"] = "forbidden"
    for number, edge in enumerate(grid["edges"], 1):
        costs = [dice.randint(1, 30) for _ in grid["budgets"]]
        edge.append({"id": f"street {number}", "cost": costs})


def cordon(grid: Any, dice: Random) -> None:
    """Walls on streets guard the middle against unlimited power, from anywhere on the rim."""
    street(grid, dice)
    last = max(node["x"] for node in grid["nodes"])
    grid["starts"] = [node["id"] for node in grid["nodes"] if {node["x"], node["y"]} & {0, last}]
    grid["targets"] = [f"{last // 2}-{last // 2}"]
    grid["power"] = grid["strength"] = "inf"


def depots(grid: Any, dice: Random) -> None:
    """Three starts, each with its own power, and four places to recharge on the way in."""
    power = grid["power"]
    grid["starts"] = [
        {"node": node["id"], "power": dice.randint(power * 6 // 10, power)}
        for node in dice.sample(band(grid, 28, 32), 3)
    ]
    grid["recharges"] = [
        {"node": node["id"], "amount": dice.randint(power // 10, power * 4 // 10)}
        for node in dice.sample(band(grid, 14, 24), 4)
    ]
    grid["capacity"] = power


def damage(grid: Any, dice: Random) -> None:
    """Twenty nodes of value, none of them near the start."""
    grid["objective"] = "damage"
    for node in dice.sample(band(grid, 0, 24), 20):
        node["value"] = dice.randint(1, 100)


def valves(grid: Any, dice: Random) -> None:
    """Six valves keep what enters at four junctions from the most demand, in pipes with few loops."""
    dice.shuffle(grid["edges"])
    pieces = {node["id"]: {node["id"]} for node in grid["nodes"]}
    pipes: list[Any] = []
    for tail, head, length in grid["edges"]:
        small, large = sorted((pieces[tail], pieces[head]), key=len)
        if small is not large or dice.random() < 0.25:
            large |= small
            pieces |= dict.fromkeys(small, large)
            pipes.append([tail, head, 2 * length, {"id": f"valve {len(pipes) + 1}"}])
    grid["edges"] = pipes
    for node in grid["nodes"]:
        node |= {"site": "forbidden", "value": dice.randint(1, 100)}
    grid["starts"] = [node["id"] for node in dice.sample(grid["nodes"][1:], 4)]
    against_walls(grid, 6)


def enclosure(grid: Any, dice: Random) -> None:
    """Twelve walls between rocks keep the most cells from the rim. The middle counts as 400."""
    last = max(node["x"] for node in grid["nodes"])
    middle = f"{last // 2}-{last // 2}"
    rocks = {node["id"] for node in grid["nodes"] if dice.random() < 0.25} - {middle}
    grid["nodes"] = [node for node in grid["nodes"] if node["id"] not in rocks]
    grid["edges"] = [edge for edge in grid["edges"] if not rocks & set(edge[:2])]
    for node in grid["nodes"]:
        node["value"] = 400 if node["id"] == middle else 1
    grid["starts"] = [node["id"] for node in grid["nodes"] if {node["x"], node["y"]} & {0, last}]
    grid["targets"] = [middle]
    against_walls(grid, 12)


def interdiction(grid: Any, dice: Random) -> None:
    """Twenty delays on streets make the shortest way from west to east as long as can be."""
    last = max(node["x"] for node in grid["nodes"])
    west, east = ([node["id"] for node in grid["nodes"] if node["x"] == x] for x in (0, last))
    for number, edge in enumerate(grid["edges"], 1):
        edge[2] *= 2
        edge.append({"id": f"street {number}", "strength": 2 * dice.randint(1, 30)})
    # With a last road as long as the power, the standoff is what the way across has cost.
    power = 120 * last
    grid["edges"] += [[node, "east", 0] for node in east] + [["east", "end", power]]
    grid["nodes"] = [{"id": node["id"]} for node in grid["nodes"]] + [{"id": "east"}, {"id": "end"}]
    for node in grid["nodes"]:
        node["site"] = "forbidden"
    grid |= {"measure": "edges", "starts": west, "targets": ["end"], "power": power}
    grid["budgets"] = [{"name": "delays", "limit": 20}]


def against_walls(grid: Any, walls: int) -> None:
    grid |= {"objective": "damage", "power": "inf", "strength": "inf"}
    grid["budgets"] = [{"name": "walls", "limit": walls}]
    for node in grid["nodes"]:
        del node["cost"]


def band(grid: Any, low: int, high: int) -> list[Any]:
    """The nodes that are `low` to `high` blocks from the corner by the target."""
    return [node for node in grid["nodes"] if low <= node["x"] + node["y"] <= high]
