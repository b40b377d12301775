"""How time and memory grow along each axis."""

from dataclasses import dataclass
from math import log

from .. import ours
from ..peers import Peers
from ..problems import Problem
from ..report import MIB, NOT_MEASURED, Report, number


@dataclass(frozen=True)
class Axis:
    """Two problems that differ in one size, the second's being `stretch` times the first's."""

    name: str
    usual: Problem
    large: Problem
    stretch: int = 10
    # The coefficients grow with δ, and the paper's bound is for each of the M primes.
    per_prime: bool = False


AXES = (
    Axis("δ: [64] → [640]", Problem("table2", (64,)), Problem("table2", (640,)), 10, True),
    Axis("δ: [8,8] → [8,8,10]", Problem("table2", (8, 8)), Problem("table2", (8, 8, 10)), 10, True),
    Axis(
        "quadratic levels: 6 → 10",
        Problem("table2", (2,) * 6),
        Problem("table2", (2,) * 10),
        16,
        True,
    ),
    Axis("x-degree: 200 → 2,000", Problem("long", (4,)), Problem("long", (4,), 2000)),
    Axis("bits: 2,000 → 20,000", Problem("tall", (4,), 2000), Problem("tall", (4,), 20_000)),
    Axis("components: 64 → 1,024", Problem("points", (2,) * 6), Problem("points", (2,) * 10), 16),
)


def growth(report: Report, _: Peers) -> None:
    """time and memory at ten times the usual size, on each axis"""
    report.text(
        "Milliseconds on one thread, with a monic gcd. The paper's bound is O(M·deg a·deg b·δ²) "
        "for M primes, with quadratic arithmetic on rationals. So the exponent is that of time per "
        "prime in δ, or of time in the degree, the bits or the components. "
        "The degree and the bits grow over [4]."
    )
    report.table(
        ["Axis", "Usual", "Large", "Primes", "Exponent"],
        [[axis.name, *_time_cells(report, axis)] for axis in AXES],
    )
    report.text(
        "Peak resident MiB of `cgcd gcd`, and the MiB of its input (multiplied out and reduced) "
        "plus its output, as text."
    )
    report.table(
        ["Axis", "Usual text", "Usual peak", "Large text", "Large peak"],
        [[axis.name, *_memory_cells(report, axis)] for axis in AXES],
    )


def _time_cells(report: Report, axis: Axis) -> list[str]:
    usual = ours.bench(axis.usual)
    try:
        large = ours.bench(axis.large)
    except ours.TooSlow:
        unknown = ["stopped", NOT_MEASURED, NOT_MEASURED]
        return [number(usual.milliseconds), *unknown]
    more_primes = large.primes / usual.primes if axis.per_prime else 1
    exponent = log(large.milliseconds / usual.milliseconds / more_primes, axis.stretch)
    return [
        number(usual.milliseconds),
        number(large.milliseconds),
        f"{usual.primes:,} → {large.primes:,}",
        f"{exponent:.2f}",
    ]


def _text_and_peak(problem: Problem) -> tuple[float, float]:
    footprint = ours.footprint(problem)
    return (ours.input_bytes(problem) + footprint.output) / MIB, footprint.peak / MIB


def _memory_cells(report: Report, axis: Axis) -> list[str]:
    usual = map(number, _text_and_peak(axis.usual))
    try:
        text, peak = _text_and_peak(axis.large)
    except ours.TooSlow:
        return [*usual, NOT_MEASURED, "stopped"]
    return [*usual, number(text), number(peak)]
