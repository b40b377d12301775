"""Time by phase, under whatever names the command gives its phases."""

from collections.abc import Sequence

from ..ours import Timing
from ..report import NOT_MEASURED, number


def phase_columns(timings: Sequence[Timing]) -> tuple[list[str], list[list[str]]]:
    """A header with every phase that occurs, and each timing's milliseconds under it."""
    names = list(dict.fromkeys(name for timing in timings for name in timing.phases))
    return names, [
        [number(timing.phases[name]) if name in timing.phases else NOT_MEASURED for name in names]
        for timing in timings
    ]
