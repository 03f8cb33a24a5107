"""The tests compare with the command line, which STANDOFF names."""

import json
import os
import subprocess
from pathlib import Path

import networkx
import pytest

ROOT = Path(__file__).parents[3]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """Each test runs in an empty folder, with the project's fixtures beside it."""
    (tmp_path / "fixtures").symlink_to(ROOT / "fixtures")
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def root():
    return ROOT


@pytest.fixture
def command():
    """Runs the command line, and gives its JSON without times, or else its error."""

    def run(line):
        binary = os.environ.get("STANDOFF", ROOT / "target/debug/standoff")
        done = subprocess.run(
            [binary, *line.split(), "--json"], capture_output=True, text=True, check=False
        )
        if done.returncode == 2:
            return done.stderr.split("error: ", 1)[1].rstrip()
        return _untimed(json.loads(done.stdout))

    return run


@pytest.fixture
def untimed():
    return lambda result: _untimed(result.to_dict())


def _untimed(data):
    return {key: value for key, value in data.items() if not key.endswith("_seconds")}


@pytest.fixture
def diamond():
    """Two roads from 1 to 4, of lengths 4 + 6 and 3 + 9. Only 2 and 3 together hold the attacker."""
    graph = networkx.Graph()
    graph.add_nodes_from([1, 2, 3, 4])
    graph.add_weighted_edges_from([(1, 2, 4), (2, 4, 6), (1, 3, 3), (3, 4, 9)], weight="length")
    return graph


@pytest.fixture
def scenario():
    return {"start": 1, "target": 4, "power": 12, "strength": 20, "budget": 2, "undirected": True}
