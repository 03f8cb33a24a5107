"""Prints the processor time and the memory that reading takes, at two sizes ten times apart.

usage: speed.py STANDOFF [EDGES]
"""

import itertools
import math
import os
import random
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path


def lines(kind: str, size: int) -> Iterator[str]:
    """A random network with half as many nodes as edges: the worst case for looking up ids."""
    draw, count = random.Random(1), size // 2
    nodes = range(1, count + 1)
    edges = ((draw.choice(nodes), draw.choice(nodes), draw.randrange(10**5) / 100) for _ in range(size))
    if kind == "csv":
        yield "from,to,length"
        yield from (f"n{a},n{b},{length}" for a, b, length in edges)
    elif kind == "gr":
        yield f"p sp {count} {size}"
        yield from (f"a {a} {b} {length}" for a, b, length in edges)
    elif kind == "json":
        yield '{"nodes": [{"id": "n0"}'
        yield from (f',{{"id": "n{node}"}}' for node in nodes)
        yield '], "edges": [["n0", "n1", 1]'
        yield from (f',["n{a}", "n{b}", {length}]' for a, b, length in edges)
        yield "]}"
    elif kind == "gml":
        yield "graph ["
        yield from (f"node [ id {node} ]" for node in nodes)
        yield from (f"edge [ source {a} target {b} length {length} ]" for a, b, length in edges)
        yield "]"
    elif kind == "graphml":
        yield '<graphml><key id="d" attr.name="length"/><graph edgedefault="directed">'
        yield from (f'<node id="n{node}"/>' for node in nodes)
        for a, b, length in edges:
            yield f'<edge source="n{a}" target="n{b}"><data key="d">{length}</data></edge>'
        yield "</graph></graphml>"
    else:
        # Streets, since a map's cost lies in finding what is near what.
        side = math.isqrt(len(nodes))
        yield '{"type": "MultiLineString", "coordinates": [[[8, 47], [7.999, 47]]'
        for x, y in itertools.product(range(side), repeat=2):
            for east, north in [(x + 1, y), (x, y + 1)]:
                yield f",[[8.{x:03}, 47.{y:03}], [8.{east:03}, 47.{north:03}]]"
        yield "]}"


def measure(standoff: str, path: Path) -> str:
    """The best of three runs."""
    runs = []
    for _ in range(3):
        child = subprocess.Popen([standoff, "info", path, "--json"], stdout=subprocess.DEVNULL)
        _, status, usage = os.wait4(child.pid, 0)
        assert status == 0, path
        runs.append((usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024))
    seconds, megabytes = min(runs)
    return f"{seconds:.2f} s, {megabytes:.0f} MB"


def main() -> None:
    standoff, large = sys.argv[1], int(sys.argv[2]) if len(sys.argv) > 2 else 1_000_000
    print(f"| format | {large // 10:,} edges | {large:,} edges |")
    with tempfile.TemporaryDirectory() as folder:
        for kind in ["csv", "gr", "json", "gml", "graphml", "geojson"]:
            path, cells = Path(folder) / f"network.{kind}", []
            for size in [large // 10, large]:
                with path.open("w") as file:
                    file.writelines(line + "\n" for line in lines(kind, size))
                cells.append(measure(standoff, path))
            print(f"| {kind} | {' | '.join(cells)} |")


main()
