"""Recomputes the tests of `standoff compare` with SciPy. Usage: against_scipy.py STANDOFF"""

import json
import math
import subprocess
import sys

from scipy import stats

STUDIES = [
    "fixtures/paper.json",
    "fixtures/paper.json --runs 2 --steps 20 --algorithms ga,abc",
    "fixtures/paper.json --runs 6 --algorithms abc,abc:SN=10,abc:IT=100,babc-de,babc-de:CR=1,exact",
    "fixtures/paper.json fixtures/river-town.json --runs 5 --steps 30",
]


def require_close(what: str, ours: float, theirs: float) -> None:
    # SciPy takes Tukey's p from 1 less an integral, so its smallest ones are noise.
    if not math.isclose(ours, theirs, rel_tol=1e-7, abs_tol=1e-10):
        sys.exit(f"{what} is {ours}, but SciPy has {theirs}")


def check(standoff: str, flags: str) -> None:
    study = json.loads(subprocess.check_output([standoff, "compare", *flags.split(), "--json"]))
    rows = study["algorithms"]
    samples = [row["values"] for row in rows]
    anova, tukey = stats.f_oneway(*samples), stats.tukey_hsd(*samples)
    require_close("F", study["anova"]["f"], anova.statistic)
    require_close("ANOVA's p", study["anova"]["p"], anova.pvalue)

    names = [row["name"] for row in rows]
    if len(study["pairs"]) != math.comb(len(names), 2):
        sys.exit("a pair is missing")
    for pair in study["pairs"]:
        a, b = names.index(pair["a"]), names.index(pair["b"])
        require_close(f"p of {names[a]} and {names[b]}", pair["p"], tukey.pvalue[a, b])
        varies = rows[a]["sd"] > 0 or rows[b]["sd"] > 0
        share = bool(set(rows[a]["group"]) & set(rows[b]["group"]))
        if varies and share != (tukey.pvalue[a, b] >= 0.05):
            sys.exit(f"the letters of {names[a]} and {names[b]} contradict their p")
    print(f"SciPy agrees on F, p and every pair: {flags}")


if __name__ == "__main__":
    for flags in STUDIES:
        check(sys.argv[1], flags)
