"""Prints the workspace's version, or fails if a copy that Cargo cannot inherit differs from it."""

import sys
import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

ROOT = Path(__file__).parent.parent
# Each is copied out or built alone, and so is no member of the workspace.
APART = ["core/capi", "core/firmware", "core/firmware/gauge"]


def manifest(folder: str) -> dict[str, Any]:
    return tomllib.loads((ROOT / folder / "Cargo.toml").read_text())


def copies(workspace: dict[str, Any]) -> Iterator[tuple[str, object]]:
    """Each place that states a version, and what it states."""
    for name, dependency in workspace["dependencies"].items():
        if isinstance(dependency, dict) and "path" in dependency:
            yield f"{name} in Cargo.toml", dependency.get("version")
    for folder in [*workspace["members"], *APART]:
        stated = manifest(folder)["package"].get("version")
        if stated != {"workspace": True}:
            yield f"{folder}/Cargo.toml", stated


def main() -> None:
    workspace = manifest(".")["workspace"]
    version = workspace["package"]["version"]
    faults = [
        f"{place} has the version {stated}, not {version}"
        for place, stated in copies(workspace)
        if stated != version
    ]
    if faults:
        sys.exit("\n".join(faults))
    print(version)


if __name__ == "__main__":
    main()
