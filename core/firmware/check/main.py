"""Holds the firmware against the desktop and the budgets, and prints the manual's tables.

Usage: main.py STANDOFF BUILDS SCRATCH QEMU...
"""

import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from pathlib import Path

from example import ALGORITHMS, expected_lines
from machines import FIRMWARE, Board, Desktop, Job

KIB = 1024
STACK_BUDGET = 6 * KIB
EXACT_MEMORY = 152 * KIB
# The exact solver is measured on `generate band` with each of these seeds, the rest on the first.
BAND_SEEDS = range(1, 6)
# How far the exact solver is followed on instances that it may not finish.
HARD_STEPS = 1000
# The example runs each heuristic to its end. Counting instructions is slower.
HEURISTIC_STEPS = 60
# With the example's river and a file with controls, these have every feature of the model. Each changes a grid.
FEATURES = {
    "vehicle": "--threat vehicle --start-beyond 4",
    "flood": "--measure edges --stops 3 --recharge-at 5-2 --recharge-at 3-6 --recharge 30 --prefer margin",
    "intruder": "--threat intruder --target 1-1 --target 1-5 --target 5-1",
}
FIXTURES = FIRMWARE.parent.parent / "fixtures"
WALLS = "--threat intruder --power inf --strength inf --prefer cost --target 1-1 --target 1-5 --target 5-1"
# RAM and flash.
BUDGETS = {
    "instance": (32 * KIB, None),
    "evaluator": (8 * KIB, 32 * KIB),
    "ga": (24 * KIB, 64 * KIB),
    "aco": (24 * KIB, 64 * KIB),
    "abc": (48 * KIB, 64 * KIB),
    "babc-de": (24 * KIB, 64 * KIB),
    "mts": (24 * KIB, 64 * KIB),
    "exact": (160 * KIB, 128 * KIB),
}


@dataclass
class Trial:
    """Everything that is checked on one board."""

    board: Board
    desktop: Desktop
    folder: Path
    faults: list[str] = field(default_factory=list)
    figures: dict[str, dict[str, int]] = field(default_factory=dict)
    searches: int = 0
    stack: int = 0

    def expect(self, holds: bool, fault: str) -> None:
        if not holds:
            self.faults.append(f"{self.board.name}: {fault}")

    def run(self) -> "Trial":
        self.folder.mkdir()
        self.example()
        self.other_instances()
        self.features()
        self.walls()
        bands = [
            self.stored(f"band-{seed}", "generate", "band", "--seed", seed, "-o")
            for seed in BAND_SEEDS
        ]
        for part in BUDGETS:
            self.linkage(part)
            self.budget(part, bands)
        return self

    def stored(self, name: str, *command: object) -> Path:
        path = self.folder / f"{name}.standoff"
        self.desktop.run(*command, path)
        return path

    def example(self) -> None:
        """The example must print the desktop's answers, before and after it changes the scenario."""
        *printed, last = self.board.run("standoff-firmware").splitlines()
        expected = expected_lines(self.desktop, self.folder)
        self.expect(
            printed == expected,
            "\n".join(["the example prints", *printed, "and the desktop", *expected]),
        )
        self.searches += len(expected)
        stack = int(last.split()[1])
        self.expect(stack < STACK_BUDGET, f"the example takes {stack} bytes of stack")
        self.figures["example"] = {
            "stack": stack,
            "flash": self.board.image("standoff-firmware").flash(),
        }

    def other_instances(self) -> None:
        """Decimal units, one-way edges, a 64-bit seed, and the exact solver in its least memory."""
        for instance in [
            self.stored("river", "convert", FIXTURES / "river-town.json"),
            self.stored(
                "one-way",
                "convert",
                FIXTURES / "paper.json",
                "--directed",
                "--start",
                1,
                "--target",
                200,
            ),
            self.stored("grid", "generate", "grid", "--seed", 1, "-o"),
        ]:
            for algorithm in ALGORITHMS:
                self.search(
                    algorithm,
                    Job(
                        instance, seed=2**64 - 59, steps=HARD_STEPS if algorithm == "exact" else 10
                    ),
                )

    def features(self) -> None:
        grid = self.stored("small-grid", "generate", "grid", "--side", 8, "--budgets", 1, "-o")
        river = self.stored("floods", "convert", FIRMWARE / "river.standoff")
        grids = [self.stored(name, "convert", grid, *it.split()) for name, it in FEATURES.items()]
        controls = self.stored("controls", "convert", FIXTURES / "formats/controls-v3.json")
        for instance in [river, *grids, controls]:
            self.search("exact", Job(instance, seed=1, memory=EXACT_MEMORY, steps=HARD_STEPS))
            for algorithm in ALGORITHMS:
                self.search(
                    algorithm, Job(instance, seed=1, steps=100 if algorithm == "exact" else 2)
                )

    def walls(self) -> None:
        """Damage against walls takes the desktop's steps only with the core's feature for it."""
        grid = self.folder / "small-grid.standoff"
        for instance in [
            self.stored("walls", "convert", grid, *WALLS.split()),
            self.stored("patches", "convert", FIXTURES / "proofs/patches.json"),
        ]:
            job = Job(instance, seed=1, memory=EXACT_MEMORY, steps=HARD_STEPS)
            found, plain = self.search("exact", job, "exact-walls"), self.board.gauge("exact", job)
            self.expect(found["digest"] != plain["digest"], "the feature for walls changes nothing")
            self.expect(bool(found["optimal"] and plain["optimal"]), "walls are left unproven")
        self.linkage("exact", "exact-walls")
        flash = self.board.image("exact-walls").flash() - self.board.image("exact").flash()
        self.figures["walls"] = {"flash": flash}

    def search(self, algorithm: str, job: Job, image: str = "") -> dict[str, int]:
        found = self.board.gauge(image or algorithm, job)
        what = f"{algorithm} on {job.instance.stem}"
        least = self.desktop.least_memory(job.instance)
        stated = (least["instance"], job.memory or least[algorithm])
        self.expect(
            (found["instance_bytes"], found["lent_bytes"]) == stated,
            f"{what}: `info` states other memory",
        )
        answer = self.desktop.solve(algorithm, replace(job, memory=found["lent_bytes"]))
        here, there = (
            (found["steps"], f"{found['digest']:016x}"),
            (answer["steps"], answer["digest"]),
        )
        self.expect(
            here == there, f"{what}: steps and digest are {here}, but {there} on the desktop"
        )
        self.expect(found["stack"] < STACK_BUDGET, f"{what}: {found['stack']} bytes of stack")
        self.searches += 1
        self.stack = max(self.stack, found["stack"])
        return found

    def linkage(self, part: str, image_name: str = "") -> None:
        image = self.board.image(image_name or part)
        names = " ".join(name for _, name in image.symbols()).replace("_", "-")
        linked = {algorithm for algorithm in ALGORITHMS if f"::{algorithm}::" in names}
        self.expect(
            linked == {part} & set(ALGORITHMS), f"{part} links the algorithms {sorted(linked)}"
        )
        cycle = image.recursion()
        self.expect(not cycle, f"{part} has recursion: {' <- '.join(cycle)}")

    def harder(self, band: Path) -> list[Path]:
        """The same network with weak facilities or small budgets, which take branching and cutting."""
        tight = [f"--budget=budget {number}=130" for number in range(1, 6)]
        variants = {
            "weak": ["--strength", "15"],
            "tight": tight,
            "weak-tight": ["--strength", "15", *tight],
        }
        return [self.stored(name, "convert", band, *flags) for name, flags in variants.items()]

    def budget(self, part: str, bands: list[Path]) -> None:
        if part == "exact":
            runs = [
                self.search(part, Job(band, seed=0, memory=EXACT_MEMORY, steps=1_000_000))
                for band in bands
            ]
            self.expect(all(run["optimal"] for run in runs), "exact leaves an optimum unproven")
            runs += [
                self.search(part, Job(hard, seed=0, memory=EXACT_MEMORY, steps=HARD_STEPS))
                for hard in self.harder(bands[0])
            ]
        elif part in ALGORITHMS:
            runs = [self.search(part, Job(bands[0], seed=0, steps=HEURISTIC_STEPS))]
        else:
            runs = [self.board.gauge(part, Job(bands[0], seed=0))]
        worst = {key: max(run[key] for run in runs) for key in runs[0]}
        image, empty = self.board.image(part), self.board.image("empty")
        worst.setdefault("lent_bytes", worst["instance_bytes"])
        worst["ram"] = worst["lent_bytes"] + worst["stack"] + image.statics() - empty.statics()
        worst["flash"] = image.flash() - empty.flash()
        worst["ram_with_instance"] = worst["ram"] + worst["instance_bytes"]
        self.figures[part] = worst

        ram, flash = BUDGETS[part]
        self.expect(worst["stack"] < STACK_BUDGET, f"{part} takes {worst['stack']} bytes of stack")
        self.expect(worst["ram"] <= ram, f"{part} takes {worst['ram']} bytes of RAM, not {ram}")
        largest = "".join(f"\n{size:8} {name}" for size, name in image.symbols()[:15])
        fits = flash is None or worst["flash"] <= flash
        self.expect(fits, f"{part} takes {worst['flash']} bytes of flash, not {flash}{largest}")


def print_table(heads: list[str], rows: list[list[str]]) -> None:
    for row in [heads, ["---", *["--:"] * (len(heads) - 1)], *rows]:
        print(f"| {' | '.join(row)} |")
    print()


def print_figures(trials: list[Trial]) -> None:
    def each(part: str, key: str) -> str:
        values = [trial.figures[part].get(key) for trial in trials]
        return " / ".join(f"{value:,}" for value in values if value is not None)

    def millions(part: str, key: str) -> str:
        values = [trial.figures[part].get(key) for trial in trials]
        return " / ".join(
            f"{value / 1e6:,.{2 if value < 1e7 else 0}f}" for value in values if value is not None
        )

    def kib(budget: int | None) -> str:
        return f"{budget // KIB} KiB" if budget else ""

    print(f"Pairs are {' / '.join(trial.board.name for trial in trials)}.\n")
    print_table(
        ["bytes", "lent", "stack", "RAM in all", "budget", "flash", "budget"],
        [
            [part, f"{trials[0].figures[part]['lent_bytes']:,}", each(part, "stack")]
            + [each(part, "ram"), kib(ram), each(part, "flash"), kib(flash)]
            for part, (ram, flash) in BUDGETS.items()
        ]
        + [
            [
                "the whole example",
                "",
                each("example", "stack"),
                "",
                "",
                each("example", "flash"),
                "",
            ]
        ],
    )
    print(
        f"With its instance, the exact solver takes {each('exact', 'ram_with_instance')} bytes of RAM."
    )
    print(f"The feature for walls adds {each('walls', 'flash')} bytes of flash.")
    print(
        f"The deepest stack of any search is {' / '.join(f'{it.stack:,}' for it in trials)} bytes.\n"
    )
    print_table(
        ["millions of instructions", "to begin", "longest step"],
        [["instance", millions("instance", "load_instructions"), ""]]
        + [
            [part, *(millions(part, f"{key}_instructions") for key in ["begin", "step"])]
            for part in list(BUDGETS)[1:]
        ],
    )


def main() -> None:
    program, builds, scratch = map(Path, sys.argv[1:4])
    targets = {"Cortex-M4F": "thumbv7em-none-eabihf", "Cortex-M0": "thumbv6m-none-eabi"}
    boards = [Board(name, target, sys.argv[4:], builds) for name, target in targets.items()]
    with ThreadPoolExecutor() as pool:
        trials = list(
            pool.map(
                Trial.run,
                [Trial(board, Desktop(program), scratch / board.name) for board in boards],
            )
        )
    print_figures(trials)
    faults = [fault for trial in trials for fault in trial.faults]
    if faults:
        sys.exit("\n".join(f"FAILED: {fault}" for fault in faults))
    print(
        f"All {sum(trial.searches for trial in trials)} searches equal the desktop's, and every budget holds."
    )


if __name__ == "__main__":
    main()
