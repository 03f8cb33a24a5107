"""Recomputes the tests of `standoff compare` with SciPy and statsmodels.

against_scipy.py STANDOFF
"""

import json
import math
import subprocess
import sys
from collections.abc import Callable
from statistics import fmean
from typing import Any

from scipy import stats
from statsmodels.formula.api import ols
from statsmodels.stats.anova import anova_lm

SEVERAL = "fixtures/paper.json fixtures/river-town.json fixtures/eight-nodes.json"
STUDIES = [
    "fixtures/paper.json",
    "fixtures/paper.json --runs 2 --steps 20 --algorithms ga,abc",
    "fixtures/paper.json --runs 6 --algorithms abc,abc:SN=10,abc:IT=100,babc-de,babc-de:CR=1,exact",
    "fixtures/paper.json fixtures/river-town.json --runs 5 --steps 30",
    f"{SEVERAL} --runs 7 --steps 3",
    f"{SEVERAL} --runs 1 --steps 2 --algorithms aco,abc,mts",
]

Json = dict[str, Any]
# The p-value of the algorithms at two places.
PairTest = Callable[[int, int], float]


def require_close(what: str, ours: float, theirs: float) -> None:
    # SciPy takes Tukey's p from 1 less an integral, so its smallest ones are noise.
    if not math.isclose(ours, theirs, rel_tol=1e-7, abs_tol=1e-10):
        sys.exit(f"{what} is {ours}, but should be {theirs}")


def check_one_way(study: Json) -> PairTest:
    samples = [row["values"] for row in study["algorithms"]]
    anova, tukey = stats.f_oneway(*samples), stats.tukey_hsd(*samples)
    require_close("F", study["anova"]["f"], anova.statistic)
    require_close("ANOVA's p", study["anova"]["p"], anova.pvalue)
    return lambda a, b: float(tukey.pvalue[a, b])


def check_blocked(study: Json) -> PairTest:
    samples = [row["values"] for row in study["algorithms"]]
    runs = {
        "gap": [gap for sample in samples for gap in sample],
        "algorithm": [place for place, sample in enumerate(samples) for _ in sample],
        "instance": [place // study["runs"] for sample in samples for place in range(len(sample))],
    }
    fit = ols("gap ~ C(algorithm) + C(instance)", runs).fit()
    anova = anova_lm(fit, typ=2).loc["C(algorithm)"]
    require_close("F", study["anova"]["f"], anova["F"])
    require_close("ANOVA's p", study["anova"]["p"], anova["PR(>F)"])
    for ours, theirs in zip(study["anova"]["degrees_of_freedom"], [anova["df"], fit.df_resid]):
        require_close("a degree of freedom", ours, theirs)

    def tukey(a: int, b: int) -> float:
        q = abs(fmean(samples[a]) - fmean(samples[b])) / math.sqrt(fit.mse_resid / len(samples[a]))
        return float(stats.studentized_range.sf(q, len(samples), fit.df_resid))

    return tukey


def check_friedman(study: Json) -> None:
    runs, rows = study["runs"], study["algorithms"]
    # Rounded, so that equal means are a tie in whatever order they were added.
    means = [
        [
            round(fmean(row["values"][at : at + runs]), 9)
            for at in range(0, len(row["values"]), runs)
        ]
        for row in rows
    ]
    friedman = stats.friedmanchisquare(*means)
    require_close("Friedman's statistic", study["friedman"]["statistic"], friedman.statistic)
    require_close("Friedman's p", study["friedman"]["p"], friedman.pvalue)
    for row, ranks in zip(rows, stats.rankdata(means, axis=0)):
        require_close(f"the mean rank of {row['name']}", row["mean_rank"], fmean(ranks))


def check_pairs(study: Json, tukey: PairTest) -> None:
    rows = study["algorithms"]
    names = [row["name"] for row in rows]
    if len(study["pairs"]) != math.comb(len(names), 2):
        sys.exit("a pair is missing")
    for pair in study["pairs"]:
        a, b = names.index(pair["a"]), names.index(pair["b"])
        p = tukey(a, b)
        require_close(f"p of {names[a]} and {names[b]}", pair["p"], p)
        varies = rows[a]["sd"] > 0 or rows[b]["sd"] > 0
        share = bool(set(rows[a]["group"]) & set(rows[b]["group"]))
        if varies and share != (p >= 0.05):
            sys.exit(f"the letters of {names[a]} and {names[b]} contradict their p")


def check(standoff: str, flags: str) -> None:
    study = json.loads(subprocess.check_output([standoff, "compare", *flags.split(), "--json"]))
    if len(study["instances"]) == 1:
        check_pairs(study, check_one_way(study))
    else:
        check_pairs(study, check_blocked(study))
        check_friedman(study)
    print(f"every test agrees: {flags}")


if __name__ == "__main__":
    for flags in STUDIES:
        check(sys.argv[1], flags)
