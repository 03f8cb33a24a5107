"""Every public network gives the counts that its SOURCES.md states, plain, gzipped and converted.

usage: public_networks.py STANDOFF NETWORKS SCRATCH
"""

import csv
import gzip
import itertools
import json
import math
import re
import subprocess
import sys
from pathlib import Path
from typing import Any

import networkx
from geographiclib.geodesic import Geodesic

standoff, networks, scratch = sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3])

NODE_TABLES = {
    "london.stations.csv": "london.connections.csv",
    "nodelist_sleeping_giant.csv": "edgelist_sleeping_giant.csv",
    "scigrid_buses.csv": "scigrid_lines.csv",
}
LENGTH_COLUMNS = {
    "london.connections.csv": "time",
    "edgelist_sleeping_giant.csv": "distance",
    "scigrid_lines.csv": "length",
}
OWN_COUNTS = {
    # SOURCES.md counts its 130 lines; nine line ends fall on inner vertices of other lines.
    "flowpath_data.geojson": (138, 139),
    # Each of the 96 transformers joins two buses of its own.
    "scigrid_transformers.csv": (192, 96),
}


def info(path: Path, *flags: str) -> Any:
    return json.loads(subprocess.check_output([standoff, "info", path, "--json", *flags]))


def stated_counts() -> dict[str, tuple[int, int]]:
    """By the first file of each row in SOURCES.md."""
    counts = {}
    for row in (networks / "SOURCES.md").read_text().splitlines():
        found = re.match(r"\| `([^`]+)`.*?\| ([\d,]+) / ([\d,]+)", row)
        if found:
            counts[found[1]] = (int(found[2].replace(",", "")), int(found[3].replace(",", "")))
    return counts | OWN_COUNTS


def metres(line: list[list[float]]) -> float:
    steps = itertools.pairwise(line)
    return sum(Geodesic.WGS84.Inverse(a[1], a[0], b[1], b[0])["s12"] for a, b in steps)


def total_length(path: Path) -> float | None:
    """Found without our readers, where that is simple."""
    text = path.read_text()
    rows = [line.split() for line in text.splitlines() if line.strip()]
    if path.suffix == ".tntp":
        return sum(float(row[3]) for row in rows if row[0].isdigit())
    if path.suffix == ".gr":
        return sum(float(row[3]) for row in rows if row[0] == "a")
    if path.name in LENGTH_COLUMNS:
        table = csv.DictReader(text.splitlines())
        return sum(float(row[LENGTH_COLUMNS[path.name]]) for row in table)
    if path.parent.name == "osmnx":
        edges = networkx.read_graphml(path, force_multigraph=True).edges(data="length")
        return sum(float(length) for *_, length in edges)
    if path.parent.name == "geojson":
        shapes = [feature["geometry"] for feature in json.loads(text)["features"]]
        parts = [s["coordinates"] if "Multi" in s["type"] else [s["coordinates"]] for s in shapes]
        return sum(metres(line) for lines in parts for line in lines)
    return None


def check(path: Path, counts: tuple[int, int]) -> None:
    read = info(path)
    assert (read["nodes"], read["edges"]) == counts, (path, read)
    total = total_length(path)
    assert total is None or math.isclose(read["total_length"], total, rel_tol=1e-7), (path, total)

    packed = scratch / f"{path.name}.gz"
    packed.write_bytes(gzip.compress(path.read_bytes(), 1))
    assert info(packed)["total_length"] == read["total_length"], packed

    # The flags that the error suggests must make an instance, and both formats must keep it.
    refusal = subprocess.run([standoff, "solve", path], capture_output=True, text=True, check=False)
    assert refusal.returncode == 2, path
    flags = refusal.stderr.split("for example, add")[1].strip()
    for name in ["a.json", "a.standoff"]:
        command = f'"$0" convert "$1" "$2" {flags}'
        arguments = [standoff, str(path), str(scratch / name)]
        subprocess.run(["sh", "-c", command, *arguments], check=True, capture_output=True)
    back = [standoff, "convert", str(scratch / "a.standoff"), str(scratch / "b.json")]
    subprocess.run(back, check=True, capture_output=True)
    assert (scratch / "a.json").read_bytes() == (scratch / "b.json").read_bytes(), path


def main() -> None:
    counts = stated_counts()
    # The other folders are for public_maps.py.
    folders = ["csv", "dimacs", "epanet", "geojson", "osmnx", "tntp", "zoo"]
    paths = sorted(path for folder in folders for path in networks.glob(f"{folder}/*"))
    for path in paths:
        if path.name in NODE_TABLES:
            edges = path.with_name(NODE_TABLES[path.name])
            assert info(edges, "--sites", str(path))["nodes"] == counts[edges.name][0], path
        elif path.name.endswith("_node.tntp"):
            network = path.with_name(path.name.replace("_node", "_net"))
            assert f'taken from \\"{path.name}' in json.dumps(info(network)), path
        else:
            check(path, counts.get(path.name) or counts[path.stem + ".gml"])
    assert paths
    print(f"{len(paths)} public files read as their sources state")


main()
