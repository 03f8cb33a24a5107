"""How time and memory grow with a river's reaches, for 200 sites and 50 towns. The answers are checked."""

import argparse
import json
import sys
import tempfile
from pathlib import Path

from measure import execute
from rivers import River


def write_tables(river: River, folder: Path) -> list[object]:
    """The river as a user would have it, and the arguments for that."""
    reaches = (f"n{at},n{river.below[at]},1,{river.losses[at]}\n" for at in range(1, len(river.below)))
    (folder / "reaches.csv").write_text("from,to,length,loss\n" + "".join(reaches))
    with (folder / "sites.csv").open("w") as sites:
        sites.write("id,inflow,value,threshold,strength,money\n")
        for at, inflow in enumerate(river.inflows):
            cells = [inflow, *river.towns.get(at, ("", "")), *river.basins.get(at, ("", ""))]
            sites.write(f"n{at},{','.join(map(str, cells))}\n")
    flags = ["--threat", "storm", "--loss", "loss", "--budget", f"money={river.budget}"]
    return [folder / "reaches.csv", "--sites", folder / "sites.csv", *flags]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("standoff", help="a release build")
    parser.add_argument("--reaches", type=int, nargs="+", default=[10_000, 100_000, 1_000_000])
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--time-limit", type=float, default=60.0)
    args = parser.parse_args()

    print("| reaches | seed | reading and one plan's water | solving, reading included | memory |")
    print("|--:" * 5 + "|")
    with tempfile.TemporaryDirectory() as scratch:
        for reaches, seed in ((it, seed) for it in args.reaches for seed in range(1, args.seeds + 1)):
            river = River.drawn(seed, reaches, 200, 50)
            given = [*write_tables(river, Path(scratch)), "--json"]
            reading = execute(args.standoff, "evaluate", *given)
            # GNU time keeps our own memory out of the figure.
            memory, limit = Path(scratch) / "memory", ["--time-limit", args.time_limit]
            solving = execute("time", "-f", "%M", "-o", memory, args.standoff, "solve", *given, *limit)
            answer = json.loads(solving.output)
            plan = {int(site[1:]) for site in answer["facilities"]}
            if not river.allows(plan) or river.damage(plan) != answer["damage"]:
                sys.exit(f"{reaches} reaches, seed {seed}: the plan does not give what is claimed")
            proof = "" if answer["status"] == "optimal" else ", not proven"
            times = f"{reading.wall_seconds:.2f} s | {solving.wall_seconds:.2f} s{proof}"
            print(f"| {reaches:,} | {seed} | {times} | {int(memory.read_text()) / 1000:.0f} MB |", flush=True)


if __name__ == "__main__":
    main()
