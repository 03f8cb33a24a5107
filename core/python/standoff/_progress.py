"""Watching a search."""

import sys
from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

# A search that is over by then shows nothing.
_FIRST_LINE_SECONDS = 0.5
_LINE_SECONDS = 0.2


@dataclass(frozen=True)
class Progress:
    """Where a search stands. A curve has no `best`, `bound` or `steps`."""

    text: str
    """The line that the command shows."""
    seconds: float
    best: float | None = None
    """The standoff of the best plan so far, or its damage if that is the objective."""
    bound: float | None = None
    """No plan does better."""
    steps: int | None = None


Callback = Callable[[Progress], bool | None]


class Watcher:
    """Keeps one line of progress on standard error, and calls the caller's callback."""

    def __init__(self, callback: Callback | None, quiet: bool | None) -> None:
        self._callback = callback
        self._shows = _has_audience() if quiet is None else not quiet
        self._due = _FIRST_LINE_SECONDS
        self._width = 0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._width:
            print("\r" + " " * self._width, end="\r", file=sys.stderr, flush=True)

    def __call__(self, text: str, seconds: float, bounds: tuple[float, float, int] | None) -> bool:
        if self._shows and seconds >= self._due:
            line = f"{seconds:.1f} s: {text}"
            self._due, self._width = seconds + _LINE_SECONDS, max(self._width, len(line))
            print("\r" + line.ljust(self._width), end="", file=sys.stderr, flush=True)
        return bool(self._callback and self._callback(Progress(text, seconds, *bounds or ())))


def _has_audience() -> bool:
    return sys.stderr is not None and ("ipykernel" in sys.modules or sys.stderr.isatty())
