"""Makes the manual's report and figures from the real program: pictures.py STANDOFF FOLDER."""

import subprocess
import sys
import tempfile
from pathlib import Path

from first_screen import WALK_THROUGHS, WALKS
from playwright.sync_api import sync_playwright
from reader import Reader, launch

FIGURES = [
    ("streets-map", "solve", "cordon"),
    ("river-map", "solve", "storm"),
    ("river-curve", "curve", "storm"),
    ("office", "solve", "directory"),
]


def main(standoff: str, folder: str) -> None:
    for name, command, walk in FIGURES:
        file, flags, *_ = WALK_THROUGHS[walk]
        arguments = [standoff, command, str(WALKS / file), *flags.split()]
        subprocess.run([*arguments, "-o", f"{folder}/{name}.svg"], check=True, capture_output=True)
    with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
        reader = Reader(str(Path(standoff).resolve()), Path(scratch), launch(playwright))
        file, flags, *_ = WALK_THROUGHS["perimeter"]
        with reader.open(reader.make("report", "solve", str(WALKS / file), flags)) as page:
            page.screenshot(path=Path(folder) / "report.png")


if __name__ == "__main__":
    main(*sys.argv[1:])
