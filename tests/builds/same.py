"""Usage: same.py OLD NEW [FILE]...

Runs two builds of the program on the fixtures, and on any further instances. Fails unless every exit code,
message, answer and file is the same, byte for byte. Only measured times are left out.
"""

import re
import shlex
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

FIXTURES = Path(__file__).resolve().parents[2] / "fixtures"
TIMES = re.compile(
    rb'"(?:\w+_)?seconds": [-+.\de]+|(?:\bin|after)\s+[\d.,]+\s(?:[mn]?s|\xc2\xb5s|min)\b'
)
ANSWERS = " ".join(f"-o plan.{kind}" for kind in ["json", "csv", "svg", "html", "png"])
CURVES = " ".join(f"-o curve.{kind}" for kind in ["json", "csv", "svg", "html"])
SQUARE = f"--threat vehicle --protect {FIXTURES}/walkthroughs/market-square.geojson --start-beyond 500"
MAPS = [
    f"{FIXTURES}/walkthroughs/old-town.geojson {SQUARE} --budget 8",
    f"{FIXTURES}/walkthroughs/old-town.graphml {SQUARE} --budget 6 --measure edges",
    f"{FIXTURES}/walkthroughs/old-town.geojson {SQUARE} --budget 9 --objective damage",
]
# Too hard for a whole proof or curve in a moment.
HARD = {"paper.json", "street-grid.json"}


def questions(instance: str, is_hard: bool) -> Iterator[list[str]]:
    """Each list of commands runs in a folder of its own."""
    yield [f"info {instance}", f"info {instance} --json"]
    yield [f"convert {instance} out.{kind}" for kind in ["json", "standoff", "gpkg", "lp", "mps"]]
    yield [f"evaluate {instance}", f"evaluate {instance} --json"]
    for algorithm in ["mts", "ga", "aco", "abc", "babc-de"]:
        yield [f"solve {instance} -q --algorithm {algorithm} --steps 3 --seed 5 --json"]
    yield [f"solve {instance} -q --threads 2 --steps 20 --json"]
    for flags in ["--steps 2", "--steps 150" if is_hard else ""]:
        solve = f"solve {instance} -q {flags}"
        yield [
            f"{solve} {ANSWERS} --record run" + ("" if is_hard else " --proof proof"),
            f"{solve} --json --worth",
            f"{solve} -o plan.geojson -o plan.gpkg",
            f"evaluate {instance} --plan plan.json",
            f"verify {instance} proof -q",
            f"verify {instance} proof -q --json",
            "replay run -q --history",
            "replay run -q --json",
        ]
    for over in [] if is_hard else ["budget", "power"]:
        yield [f"curve {instance} -q --over {over} {CURVES}"]


def cases(further: list[str]) -> Iterator[list[str]]:
    stored = [*FIXTURES.glob("*.json"), *FIXTURES.glob("formats/*"), *FIXTURES.glob("proofs/*.json")]
    for path in sorted(stored):
        yield from questions(str(path), path.name in HARD)
    for flags in ["--prefer margin", "--prefer cost --objective damage", "--budget money=1"]:
        yield from questions(f"{FIXTURES}/river-town.json {flags}", False)
    for instance in MAPS:
        yield from questions(instance, False)
    for instance in further:
        yield from questions(shlex.quote(str(Path(instance).resolve())), True)
    for folder in ["variants", "gis", "walkthroughs"]:
        for path in sorted((FIXTURES / folder).iterdir()):
            yield [f"info {path} -o findings.geojson", f"convert {path} out.json"]
    for path in sorted(FIXTURES.glob("records/*.run")):
        yield [f"replay {path} -q --history", f"replay {path} -q --json"]
    for command, journals in [("compare", "compare-?-of-2-*"), ("compare", "*-v2.jsonl"), ("tune", "tune-*")]:
        merge = f"{command} --merge " + " ".join(map(str, sorted(FIXTURES.glob(f"records/{journals}"))))
        yield [f"{merge} -o study.svg -o study.csv", f"{merge} --json"]
    yield [f"generate {kind} --seed 3" for kind in ["band", "grid", "river --tributaries 2 --towns 3"]]
    yield ["--help", "solve --help", "man", "completions bash"]


def outcome(program: Path, commands: list[str]) -> dict[str, bytes]:
    results = {}
    with tempfile.TemporaryDirectory() as folder:
        for command in commands:
            arguments = ["standoff", *shlex.split(command)]
            run = subprocess.run(
                arguments, executable=program, cwd=folder, capture_output=True, check=False
            )
            results[command] = b"%d\n%b\n%b" % (run.returncode, run.stdout, run.stderr)
        results |= {path.name: path.read_bytes() for path in Path(folder).iterdir()}
    return {name: TIMES.sub(b"", contents) for name, contents in results.items()}


def main() -> int:
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    old, new = (Path(name).resolve() for name in sys.argv[1:3])
    commands_run = answered = files = differences = 0
    for commands in cases(sys.argv[3:]):
        before, after = outcome(old, commands), outcome(new, commands)
        commands_run += len(commands)
        answered += sum(before[command].startswith(b"0\n") for command in commands)
        files += len(before) - len(commands)
        for name in sorted(before.keys() | after.keys()):
            if before.get(name) != after.get(name):
                differences += 1
                print(f"differs: {name}\n  in: {commands[0]}")
    print(f"{commands_run} commands, of which {answered} gave an answer, and {files} files: {differences} differ")
    return int(differences > 0)


if __name__ == "__main__":
    sys.exit(main())
