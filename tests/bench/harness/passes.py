"""Repeated passes over a suite, keeping each short measurement's best.

A shared machine's speed drifts by half within seconds, which would swamp a ratio of two single
measurements. cgcd and the peers are treated alike.
"""

from collections.abc import Callable, Hashable
from typing import Generic, TypeVar

COUNT = 5
# A job this long averages over the drift by itself.
LONG_MILLISECONDS = 1000

T = TypeVar("T")
_current = 0


def advance() -> None:
    """Begins another pass."""
    global _current
    _current += 1


class Best(Generic[T]):
    """Each job's best measurement, of one in each of the first passes that ask for it."""

    def __init__(self, milliseconds: Callable[[T], float]) -> None:
        self._milliseconds = milliseconds
        self._best: dict[Hashable, T] = {}
        self._passes: dict[Hashable, set[int]] = {}

    def of(self, job: Hashable, measure: Callable[[], T]) -> T:
        """The best so far, after a new measurement if this pass is owed one."""
        passes = self._passes.setdefault(job, set())
        if not passes:
            self._best[job] = measure()
        elif (
            _current not in passes
            and len(passes) < COUNT
            and self._milliseconds(self._best[job]) < LONG_MILLISECONDS
        ):
            self._best[job] = min(self._best[job], measure(), key=self._milliseconds)
        passes.add(_current)
        return self._best[job]
