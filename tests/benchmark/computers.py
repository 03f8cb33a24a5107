"""Generated computer networks: a directory of rights, and hosts under patches."""

import json
import random
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path


@dataclass(frozen=True)
class Spread:
    """What a peer is told: something spreads from `origin` along each arc whose blocker is not bought."""

    origin: str
    arcs: list[tuple[str, str, str | None]]
    values: dict[str, int]
    costs: dict[str, int]
    budget: int


@dataclass(frozen=True)
class Case:
    name: str
    # What follows `standoff solve`.
    arguments: list[str]
    spread: Spread


def directory(folder: Path, nodes: int, seed: int, budget: int) -> Case:
    """Three users and three computers to a group. A tenth of the groups administer the computers."""
    draw = random.Random(f"directory {nodes} {seed}")
    counts = {"User": nodes * 3 // 7, "Computer": nodes * 3 // 7, "Group": nodes // 7}
    users, computers, groups = ([f"{kind}{k}" for k in range(n)] for kind, n in counts.items())
    admins, operators, target = users[: len(users) // 100], groups[1 : len(groups) // 10], groups[0]
    rights = [(user, "MemberOf", group) for user in users for group in draw.sample(groups[1:], 3)]
    rights += [(group, "AdminTo", it) for it in computers for group in draw.sample(operators, 3)]
    nested = [k for k in range(2, len(groups)) if draw.random() < 0.2]
    rights += [(groups[k], "MemberOf", groups[draw.randrange(1, k)]) for k in nested]
    rights += [(draw.choice(computers), "HasSession", it) for it in users if draw.random() < 0.6]
    rights += [(it, "HasSession", admin) for admin in admins for it in draw.sample(computers, 2)]
    rights += [(admin, "Administers", target) for admin in admins]

    def node(name: str) -> dict[str, object]:
        return {"id": name, "labels": ["Base", name.rstrip("0123456789")]}

    path = folder / f"directory-{seed}.json"
    with path.open("w") as out:
        for name in [*users, *computers, *groups]:
            properties = {"name": f"{name.upper()}@EXAMPLE.TEST", "enabled": True}
            print(json.dumps({"type": "node", **node(name), "properties": properties}), file=out)
        for number, (start, kind, end) in enumerate(rights):
            ends = {"start": node(start), "end": node(end)}
            print(json.dumps({"type": "relationship", "id": str(number), "label": kind, **ends}), file=out)

    fixed = ("HasSession", "Administers")
    arcs = [(to, at, None if kind in fixed else str(k)) for k, (at, kind, to) in enumerate(rights)]
    costs = {blocker: 1 for _, _, blocker in arcs if blocker}
    flags = f"--threat insider --start-where labels=User --target {target} --budget {budget}".split()
    flags += [word for kind in fixed for word in ("--forbid", f"type={kind}")]
    spread = Spread(target, arcs, dict.fromkeys(users, 1), costs, budget)
    return Case(f"directory-{seed}", [str(path), *flags], spread)


def patches(folder: Path, hosts: int, count: int, seed: int) -> Case:
    """Five zones, each reached from the one before. A host falls by one flaw, and a few flaws are common."""
    draw, size = random.Random(f"patches {hosts} {seed}"), hosts // 5
    zones = [[f"host{k}" for k in range(first, first + size)] for first in range(0, 5 * size, size)]
    shares = {f"patch{rank}": 1 / (rank + 5) for rank in range(count)}
    patch = {host: draw.choices(list(shares), list(shares.values()))[0] for zone in zones for host in zone}
    links = [("internet", host) for host in draw.sample(zones[0], size // 5)]
    links += [(a, b) for zone, inner in pairwise(zones) for a in zone for b in draw.sample(inner, 3)]
    linked = {end for link in links for end in link}
    values = {host: draw.randint(1, 9) for host in patch}
    costs = {name: draw.randint(1, 5) for name in sorted(set(patch.values()))}
    budget = sum(costs.values()) * 3 // 10

    edges, sites = folder / f"links-{seed}.csv", folder / f"hosts-{seed}.csv"
    edges.write_text("from,to\n" + "".join(f"{a},{b}\n" for a, b in links))
    rows = [f"{host},{values[host]},{name},\n" for host, name in patch.items() if host in linked]
    rows += [f"{name},,,{cost}\n" for name, cost in costs.items()]
    sites.write_text("id,value,control,cost\n" + "".join(rows))
    flags = "--directed --objective damage --power inf --strength inf --start internet"
    arguments = [str(edges), "--sites", str(sites), *flags.split(), "--budget", str(budget)]
    spread = Spread("internet", [(a, b, patch[b]) for a, b in links], values, costs, budget)
    return Case(f"patches-{seed}", arguments, spread)
