"""The same problems with more threads, and with other integers."""

from .. import ours
from ..peers import Peers
from ..problems import Problem
from ..report import NOT_MEASURED, Report, factor, number
from ..system import Failure, Unavailable, cores, log
from .scaling import AXES


def threads(report: Report, _: Peers) -> None:
    """one thread against two, on large jobs and small"""
    if cores() < 2:
        raise Unavailable("there is only one core")
    problems = [Problem("table1", shape) for shape in ((4,), (2, 2), (4, 4), (64,), (4, 4, 4))]
    problems += [Problem("table2", (4, 4, 4)), Problem("split", (4, 4, 4))]
    rows = []
    for problem in problems + [axis.large for axis in AXES]:
        try:
            one, two = (ours.bench(problem, threads=count).milliseconds for count in (1, 2))
        except ours.TooSlow:
            rows.append([str(problem), "stopped", *[NOT_MEASURED] * 2])
            continue
        rows.append([str(problem), number(one), number(two), factor(one / two)])
    report.text(
        "Milliseconds. A job of a few milliseconds starts no thread, so it shows the noise."
    )
    report.table(["Problem", "One thread", "Two threads", "Gain"], rows)


def backends(report: Report, _: Peers) -> None:
    """a few rows with each kind of integers"""
    built = []
    for integers in (ours.DEFAULT_INTEGERS, "dashu", "num-bigint", "system-gmp"):
        try:
            ours.binary(integers)
        except Failure as failure:
            # Only GMP needs more than cargo: a C compiler, m4 and make.
            if integers != "system-gmp":
                raise
            log(str(failure))
            report.text("`system-gmp` did not build: it needs Debian's `libgmp-dev`.")
        else:
            built.append(integers)
    problems = [Problem("table1", shape) for shape in ((4,), (64,), (4, 4, 4))]
    problems += [Problem("table2", (4, 4, 4)), Problem("split", (4, 4))]
    problems += [Problem("tall", (4, 4)), Problem("tall", (4,), 20_000)]
    timings = {row: [ours.bench(row, integers=each) for each in built] for row in problems}
    rows = [[str(row), *(number(t.milliseconds) for t in timings[row])] for row in problems]
    rows.append(["kernel", *(timing.kernel for timing in timings[problems[0]])])
    report.text("Milliseconds on one thread, by the feature that supplies the integers.")
    report.table(["Problem", *(f"`{each}`" for each in built)], rows)
