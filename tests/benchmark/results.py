"""What a run measures, and the rules by which it is scored."""

import json
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any, Self

PEERS = ["HiGHS", "SCIP"]
BISECTION, EXPORT = "bisection", "export"


@dataclass(frozen=True)
class Attempt:
    """One solver's answer on one instance."""

    solver: str
    method: str
    # The nodes built on, by their place in the file, from 0.
    plan: list[int]
    standoff: float
    upper_bound: float
    cpu_seconds: float
    wall_seconds: float

    @property
    def proven(self) -> bool:
        return self.standoff == self.upper_bound


@dataclass(frozen=True)
class Race:
    """Every solver on one instance."""

    family: str
    name: str
    time_limit: float
    ours: Attempt
    peers: list[Attempt]
    disagreements: list[str]

    def seconds(self, attempt: Attempt) -> float:
        return attempt.cpu_seconds if attempt.proven else self.time_limit

    def best(self, *solvers: str) -> Attempt:
        """The quickest proof by these peers, if they have one."""
        attempts = [attempt for attempt in self.peers if attempt.solver in solvers]
        return min(attempts, key=lambda it: (not it.proven, self.seconds(it)))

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
        return cls(file["processor"], file["versions"], races, large_grid)
