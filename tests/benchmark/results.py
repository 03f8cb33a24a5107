"""What a run measures, and the rules by which it is scored."""

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any, Self

from game import Game

# The peers that are given a whole programme, and the one that finds its rows as it goes.
GENERAL, BRANCH_AND_CUT = ["HiGHS", "SCIP"], "branch and cut"
PEERS = [*GENERAL, BRANCH_AND_CUT]
BISECTION, EXPORT, ROUTE_CUTS, BALANCE = "bisection", "export", "route cuts", "mass balance"
# The family whose instances are no `Game`.
STORM = "storm"


@dataclass(frozen=True)
class Attempt:
    """One solver's answer on one instance."""

    solver: str
    method: str
    # The nodes built on, by their place in the file, from 0.
    plan: list[int]
    standoff: float | None
    upper_bound: float | None
    cpu_seconds: float
    wall_seconds: float
    # In place of the standoff and its bound, where the objective is damage.
    damage: float | None = None
    lower_bound: float | None = None

    @classmethod
    def counted(
        cls,
        solver: str,
        method: str,
        game: Game,
        plan: list[int],
        bound: int,
        cpu: float,
        wall: float,
    ) -> Self:
        """From a bound on the merit, in the game's counts."""
        value, limit = (float(abs(it) * game.merit_unit) for it in (game.merit(plan), bound))
        if game.by_damage:
            return cls(solver, method, plan, None, None, cpu, wall, value, limit)
        return cls(solver, method, plan, value, limit, cpu, wall)

    @property
    def merit(self) -> float:
        """The standoff, or minus the damage: more is better."""
        return self.standoff or -(self.damage or 0)

    @property
    def bound(self) -> float:
        """No plan has more merit."""
        return self.upper_bound or -(self.lower_bound or 0)

    @property
    def proven(self) -> bool:
        return self.merit == self.bound


@dataclass(frozen=True)
class Race:
    """Every solver on one instance."""

    family: str
    name: str
    time_limit: float
    ours: Attempt
    peers: list[Attempt]
    disagreements: list[str]
    # The peers that have no model of this instance.
    unmodelled: list[str] = field(default_factory=list)

    def seconds(self, attempt: Attempt) -> float:
        """The time to a proof, or the time that is known not to be enough."""
        if attempt.proven:
            return attempt.cpu_seconds
        # A peer may have been stopped before the limit.
        return (
            self.time_limit if attempt is self.ours else min(attempt.cpu_seconds, self.time_limit)
        )

    def entrants(self) -> list[str]:
        return [peer for peer in PEERS if any(it.solver == peer for it in self.peers)]

    def best(self, *solvers: str) -> Attempt:
        """The attempt of these peers that counts at the least time."""
        attempts = [attempt for attempt in self.peers if attempt.solver in solvers]
        return min(attempts, key=lambda it: (self.seconds(it), not it.proven))

    @property
    def ratio(self) -> float:
        return self.seconds(self.best(*PEERS)) / self.seconds(self.ours)


@dataclass(frozen=True)
class LargeGrid:
    """The whole process of solving a scenario in a large grid, loading included."""

    side: int
    file_bytes: int
    proven: bool
    cpu_seconds: float
    wall_seconds: float
    peak_bytes: int


@dataclass(frozen=True)
class Results:
    processor: str
    versions: dict[str, str]
    races: list[Race]
    large_grid: LargeGrid | None
    # How many instances were raced at once.
    jobs: int = 1

    def families(self) -> dict[str, list[Race]]:
        families: dict[str, list[Race]] = {}
        for race in self.races:
            families.setdefault(race.family, []).append(race)
        return families

    def to_json(self) -> str:
        return json.dumps(asdict(self)) + "\n"

    @classmethod
    def read(cls, path: Path) -> Self:
        def race(ours: Any, peers: Any, **rest: Any) -> Race:
            return Race(ours=Attempt(**ours), peers=[Attempt(**peer) for peer in peers], **rest)

        file = json.loads(path.read_bytes())
        races = [race(**fields) for fields in file["races"]]
        large_grid = file["large_grid"] and LargeGrid(**file["large_grid"])
        return cls(file["processor"], file["versions"], races, large_grid, file.get("jobs", 1))
