"""The few figures that the README gives, as Markdown."""

from collections import Counter

from results import BRANCH_AND_CUT, PEERS, Race, Results
from tables import best_time, duration, literal, our_time, paragraph, ratio, table

TWO_PEERS = "the better of HiGHS and SCIP"
THREE_PEERS = (
    f"the strongest of three peers: HiGHS, SCIP, and a {BRANCH_AND_CUT} in SCIP that is told the "
    "optimum, with its separation off the clock"
)
# The families that the README shows, in its words.
SHOWN = {
    "grid": "20 × 20 streets",
    "cordon": "a cordon of walls in 40 × 40 streets",
    "damage": "the least damage to 20 places",
    "valves": "six valves in 1,600 junctions",
    "river": "a river of 120 nodes, with two budgets",
    "storm": "a storm on 1,500 reaches, with 150 basins and 25 towns",
    "tight": "our reading of the source paper's recipe, 200 nodes, with a third of its budgets",
    "paper": "that recipe with its whole budgets, which do not bind",
}


def headline(results: Results) -> str:
    families = results.families()
    rows = [
        [words, our_time(races), f"{best_time(races)} ({strongest(races)})"]
        for family, words in SHOWN.items()
        if (races := families.get(family))
    ]
    if (grid := results.large_grid) and grid.proven:
        words = f"a district in a grid of {grid.side**2:,} nodes, loading included"
        rows.append([words, duration(grid.wall_seconds), "not run"])
    # An earlier run that is redrawn may have had no branch and cut.
    has_cuts = any(BRANCH_AND_CUT in race.entrants() for race in results.races)
    sentences = [
        f"Time to a proven optimum on one thread, beside {THREE_PEERS if has_cuts else TWO_PEERS}.",
        *(overall(results.races) if results.races else []),
    ]
    blocks = [
        paragraph(" ".join(sentences)),
        table(["instances", "Standoff", "strongest peer"], rows),
    ]
    return "\n\n".join(blocks) + "\n"


def strongest(races: list[Race]) -> str:
    """The peers that were quickest on some instance, the most frequent first."""
    bests = (race.best(*PEERS) for race in races)
    winners = Counter(attempt.solver for attempt in bests if attempt.proven)
    return ", ".join(name for name, _ in winners.most_common()) or "no proof"


def overall(races: list[Race]) -> list[str]:
    least = min(races, key=lambda race: race.ratio)
    return [
        f"Standoff proves {sum(race.ours.proven for race in races)} of {len(races)} instances.",
        f"The strongest peer takes {in_words(races)} times as long in the geometric mean,",
        f"and {in_words([least])} times where it does best, on {literal(least.name)}.",
    ]


def in_words(races: list[Race]) -> str:
    """A `>` that came to begin a line would be read as a quotation."""
    return ratio(races).replace(">", "over").replace("<", "under").replace("~", "roughly")
