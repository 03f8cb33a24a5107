"""What a linked image holds, from binutils."""

import graphlib
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

FUNCTION = re.compile(r"^([0-9a-f]+) <(.*)>:$")
# A call, or a jump to the very beginning of a function. Padding reads as `bmi.n`, which is neither.
BRANCH = re.compile(r"\t(bl|b|b\.n|b(?:[a-z]{2})?\.w)\t([0-9a-f]+) <")


def tool(name: str, *arguments: str | Path) -> list[str]:
    return subprocess.check_output([f"arm-none-eabi-{name}", *arguments], text=True).splitlines()


@dataclass(frozen=True)
class Image:
    path: Path

    def flash(self) -> int:
        """Code, constants and the first values of statics."""
        text, data = tool("size", self.path)[1].split()[:2]
        return int(text) + int(data)

    def statics(self) -> int:
        data, zeroed = tool("size", self.path)[1].split()[1:3]
        return int(data) + int(zeroed)

    def symbols(self) -> list[tuple[int, str]]:
        """The size and name of everything in flash, largest first."""
        lines = tool("nm", "--demangle", "--size-sort", "--reverse-sort", self.path)
        rows = (line.split(maxsplit=2) for line in lines)
        return [(int(size, 16), name) for size, kind, name in rows if kind in "tTrRW"]

    def recursion(self) -> list[str]:
        """A cycle of direct calls, if there is one."""
        names: dict[int, str] = {}
        calls: dict[int, set[int]] = {}
        here = 0
        for line in tool("objdump", "--disassemble", "--demangle", "--no-show-raw-insn", self.path):
            if function := FUNCTION.match(line):
                here = int(function[1], 16)
                names[here], calls[here] = function[2], set()
            elif branch := BRANCH.search(line):
                there = int(branch[2], 16)
                if there != here or branch[1] == "bl":
                    calls[here].add(there)
        if not any(callees & names.keys() for callees in calls.values()):
            raise ValueError(f"no calls were recognised in {self.path}")
        try:
            graphlib.TopologicalSorter(calls).prepare()
        except graphlib.CycleError as error:
            return [names[address] for address in error.args[1]]
        return []
