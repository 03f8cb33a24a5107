"""The results as Markdown."""

import textwrap
from collections.abc import Iterable
from statistics import geometric_mean

from results import EXPORT, PEERS, Attempt, LargeGrid, Race, Results


def markdown(results: Results, plot: str) -> str:
    """`plot` is the address of the picture, from the page."""
    blocks = [conditions(results)]
    if results.races:
        blocks += [
            by_family(results),
            scoring(results.races),
            f"![The time that each solver takes to prove each instance]({plot})",
            "### Each instance",
            by_instance(results.races),
            outcome(results.races),
        ]
    if results.large_grid:
        blocks += ["### A large grid", *large_grid(results.large_grid)]
    return "\n\n".join(blocks) + "\n"


def conditions(results: Results) -> str:
    versions = ", ".join(f"{name} {version}" for name, version in results.versions.items())
    company = f", with {results.jobs} instances at a time" if results.jobs > 1 else ""
    return paragraph(f"{versions}; each on one thread of {results.processor}{company}.")


def by_family(results: Results) -> str:
    def row(family: str, races: list[Race]) -> list[str]:
        proofs = (
            sum(race.ours.proven for race in races),
            sum(any(it.proven for it in race.peers) for race in races),
        )
        return [
            f"`{family}`",
            *(f"{count} of {len(races)}" for count in proofs),
            our_time(races),
            *(peer_time(races, peer) for peer in PEERS),
            best_time(races),
            ratio(races),
            ratio([min(races, key=lambda race: race.ratio)]),
        ]

    heads = ["family", "we prove", "a peer proves", "Standoff", *PEERS, "strongest peer"]
    rows = (row(*family) for family in results.families().items())
    return table([*heads, "ratio", "least ratio"], rows)


def scoring(races: list[Race]) -> str:
    return paragraph(
        "Times are CPU time to a proof. The strongest peer is the quickest on each instance, and "
        "the ratio is its time over ours. A family's times and ratio are geometric means. A solver "
        f"with no proof counts at the time that it had, at most {races[0].time_limit:g} s, "
        "and `>` or `<` marks a figure that is therefore only a bound. "
        "`~` marks a ratio of two such bounds."
    )


def by_instance(races: list[Race]) -> str:
    def cell(race: Race, peer: str) -> str:
        time = peer_time([race], peer)
        if peer not in race.entrants():
            return time
        attempt = race.best(peer)
        return f"{time} †" if attempt.proven and attempt.method == EXPORT else time

    def row(race: Race) -> list[str]:
        cells = [cell(race, peer) for peer in PEERS]
        return [literal(race.name), optimum(race.ours), our_time([race]), *cells, ratio([race])]

    return table(["instance", "optimum", "Standoff", *PEERS, "ratio"], map(row, races))


def outcome(races: list[Race]) -> str:
    unproven = ", ".join(literal(race.name) for race in races if not race.ours.proven)
    faults = [f"- {literal(race.name)}: {it}" for race in races for it in race.disagreements]
    proofs = [it for race in races for it in (race.ours, *race.peers) if it.proven]
    wall = sum(attempt.wall_seconds for attempt in proofs)
    cpu = sum(attempt.cpu_seconds for attempt in proofs)
    sentences = [
        "The optimum is a standoff unless it says damage.",
        "Where we have no proof, it runs from our best plan to our bound.",
        "The times of HiGHS and SCIP are by bisection, or with † on the exported model; for a storm, on its mass balance.",
        f"Together, the proofs took {duration(cpu)} of CPU time in {duration(wall)} of wall time.",
        f"**Standoff fails to prove {unproven}.**"
        if unproven
        else "Standoff proves every instance.",
        "**The answers disagree:**" if faults else "All answers agree.",
    ]
    return "\n".join([paragraph(" ".join(sentences)), *faults])


def large_grid(grid: LargeGrid) -> list[str]:
    heads = ["nodes", "`.standoff` file", "proven", "wall time", "CPU time", "peak memory"]
    row = [
        f"{grid.side**2:,}",
        f"{figure(grid.file_bytes / 1e6)} MB",
        "yes" if grid.proven else "no",
        duration(grid.wall_seconds),
        duration(grid.cpu_seconds),
        f"{figure(grid.peak_bytes / 1e6)} MB",
    ]
    method = (
        f"The scenario of `grid-1`, in the middle of `standoff generate grid --side {grid.side} "
        "--seed 1`. The figures are for the whole `standoff solve` process, loading included."
    )
    return [paragraph(method), table(heads, [row])]


def our_time(races: list[Race]) -> str:
    return mean_time(races, [race.ours for race in races])


def best_time(races: list[Race]) -> str:
    return mean_time(races, [race.best(*PEERS) for race in races])


def peer_time(races: list[Race], peer: str) -> str:
    """A mean over only some of the instances would not compare with the others in its row."""
    unmodelled = sum(peer in race.unmodelled for race in races)
    if unmodelled:
        return "cannot model" + (
            f" {unmodelled} of {len(races)}" if unmodelled < len(races) else ""
        )
    if not all(peer in race.entrants() for race in races):
        return "not run"
    return mean_time(races, [race.best(peer) for race in races])


def mean_time(races: list[Race], attempts: list[Attempt]) -> str:
    seconds = [race.seconds(attempt) for race, attempt in zip(races, attempts)]
    mark = "" if all(attempt.proven for attempt in attempts) else "> "
    return mark + duration(geometric_mean(seconds) if all(seconds) else 0)


def ratio(races: list[Race]) -> str:
    ours = all(race.ours.proven for race in races)
    theirs = all(race.best(*PEERS).proven for race in races)
    mark = "" if ours and theirs else "> " if ours else "< " if theirs else "~ "
    ratios = [race.ratio for race in races]
    return mark + figure(geometric_mean(ratios) if all(ratios) else 0)


def optimum(attempt: Attempt) -> str:
    best, bound = (f"{abs(it):,.10g}" for it in (attempt.merit, attempt.bound))
    figures = best if attempt.proven else f"{best} to {bound}"
    return figures if attempt.damage is None else f"damage {figures}"


def duration(seconds: float) -> str:
    return f"{figure(seconds * 1000)} ms" if seconds < 0.9995 else f"{figure(seconds)} s"


def figure(value: float) -> str:
    """Three significant digits, with no exponent."""
    return f"{float(f'{value:.3g}'):,.10g}"


def literal(name: str) -> str:
    """A file's name, which must neither end its cell nor be read as markup."""
    return "`" + " ".join(name.split()).replace("`", "'").replace("|", "\\|") + "`"


def paragraph(text: str) -> str:
    return textwrap.fill(text, 100, break_long_words=False, break_on_hyphens=False)


def table(heads: list[str], rows: Iterable[list[str]]) -> str:
    rule = ["---", *["--:"] * (len(heads) - 1)]
    return "\n".join(f"| {' | '.join(cells)} |" for cells in [heads, rule, *rows])
