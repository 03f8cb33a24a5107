"""The two emulated boards, and the desktop program that they must agree with."""

import json
import struct
import subprocess
import tomllib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from image import Image

FIRMWARE = Path(__file__).resolve().parent.parent
JOB_ADDRESS = 0x80000
WORD = 8


@dataclass(frozen=True)
class Job:
    instance: Path
    seed: int
    memory: int = 0
    """In bytes; 0 is the least that will do."""
    steps: int = 2**32 - 1


@dataclass(frozen=True)
class Board:
    name: str
    target: str
    qemu: list[str]
    builds: Path

    def image(self, name: str) -> Image:
        return Image(self.builds / self.target / "small" / name)

    def run(self, name: str, *options: str) -> str:
        """Runs an image as `cargo run` would."""
        config = tomllib.loads((FIRMWARE / ".cargo/config.toml").read_text())
        runner = config["target"][self.target]["runner"].split()[1:]
        command = [*self.qemu, *options, *runner, str(self.image(name).path)]
        done = subprocess.run(
            command,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            timeout=900,
            check=False,
        )
        if done.returncode != 0:
            raise SystemExit(f"FAILED: {name} on {self.name}:\n{done.stdout}{done.stderr}")
        return done.stdout

    def gauge(self, name: str, job: Job) -> dict[str, int]:
        """Puts the job in flash, and returns what the image reports."""
        flash = job.instance.with_suffix(".job")
        head = struct.pack("<QII", job.seed, job.memory // WORD, job.steps)
        flash.write_bytes(head + job.instance.read_bytes())
        loader = f"loader,file={flash},addr={JOB_ADDRESS},force-raw=on"
        lines = self.run(name, "-icount", "shift=0", "-device", loader).splitlines()
        return {key: int(value) for key, value in map(str.split, lines)}


@dataclass(frozen=True)
class Desktop:
    program: Path

    def run(self, *arguments: object) -> str:
        done = subprocess.run(
            [self.program, *map(str, arguments)], capture_output=True, text=True, check=False
        )
        if done.returncode != 0:
            raise SystemExit(f"FAILED: {done.args}:\n{done.stderr}")
        return done.stdout

    def solve(self, algorithm: str, job: Job, *flags: str) -> Any:
        limits = ["--steps", job.steps, *(["--memory", job.memory] if job.memory else [])]
        search = ["--algorithm", algorithm, "--seed", job.seed, *limits]
        return json.loads(self.run("solve", job.instance, *search, *flags, "--json"))

    def least_memory(self, instance: Path) -> dict[str, int]:
        needs = json.loads(self.run("info", instance, "--json"))["memory"]
        return {need["name"]: need["least_bytes"] for need in needs}
