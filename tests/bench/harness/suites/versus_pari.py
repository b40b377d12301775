"""The suites that run beside PARI/GP."""

from collections.abc import Sequence
from statistics import geometric_mean

from .. import ours, paper, plot
from ..peers import Peers, pari
from ..peers.timing import PeerTime
from ..problems import Problem, show_degrees
from ..report import Report, factor, number, peer_time, speed_up
from ..system import ROOT
from .phases import phase_columns

PLOT = ROOT / "docs" / "speedup.svg"
TABLE_ROWS = [Problem(table, shape) for table in paper.TABLES for shape in paper.SHAPES]


def tables(report: Report, peers: Peers) -> None:
    """the paper's Tables 1-3 beside PARI, in summary; redraws docs/speedup.svg"""
    chosen = ours.bench(TABLE_ROWS[0]).kernel
    others = [name for name in ("avx2", "portable") if name != chosen and ours.has_kernel(name)]
    times = {chosen: [ours.bench(row).milliseconds for row in TABLE_ROWS]}
    for kernel in others:
        times[kernel] = [ours.bench(row, kernel=kernel).milliseconds for row in TABLE_ROWS]
    rivals = [peers.pari.time(row, degree=4) for row in TABLE_ROWS]
    ratios = {
        kernel: [rival.milliseconds / own for rival, own in zip(rivals, column, strict=True)]
        for kernel, column in times.items()
    }
    rows = []
    for name, heights in (
        ("simple extensions", [1]),
        ("towers", range(2, 5)),
        ("all", range(1, 5)),
    ):
        places = [place for place, row in enumerate(TABLE_ROWS) if len(row.degrees) in heights]
        own = [times[chosen][place] for place in places]
        columns = [[column[place] for place in places] for column in ratios.values()]
        rows.append(
            [f"{name} ({len(places)})", f"{number(min(own))} to {number(max(own))}"]
            + [f"{factor(geometric_mean(column))} ({factor(min(column))})" for column in columns]
        )
    report.peers.append(pari.version())
    report.text(
        "The speed-up over PARI on each kernel: its geometric mean, and in brackets the least. "
        f"{pari.METHOD}"
    )
    report.table(["Problems", f"Milliseconds on {chosen}", *ratios], rows)
    _draw(ratios[chosen], rivals)


def every_row(report: Report, peers: Peers) -> None:
    """each of those 33 rows beside PARI and the paper, and the time by phase"""
    lines = []
    timings = [ours.bench(row) for row in TABLE_ROWS]
    names, cells = phase_columns(timings)
    for row, timing, phases in zip(TABLE_ROWS, timings, cells, strict=True):
        in_paper = paper.MILLISECONDS[row.degrees][paper.TABLES.index(row.family)]
        comparison = _compare(timing.milliseconds, peers.pari.time(row, degree=4))
        lines.append([str(row), *comparison, f"{in_paper:,}", str(timing.primes), *phases])
    report.peers.append(pari.version())
    report.text(
        "Milliseconds on one thread. The paper's times are Maple's, from another machine. The "
        "phases come from one further run with a timer, so they need not add up."
    )
    report.table(["Problem", *COMPARISON, "Paper", "Primes", *names], lines, labels=2)


def _draw(ratios: Sequence[float], rivals: Sequence[PeerTime]) -> None:
    series: dict[str, list[plot.Point]] = {}
    for row, ratio, rival in zip(TABLE_ROWS, ratios, rivals, strict=True):
        name = f"Table {paper.TABLES.index(row.family) + 1}"
        series.setdefault(name, []).append(plot.Point(ratio, rival.cut_off))
    title = f"Speed-up over {pari.version()} on one thread, by the tower's degrees"
    svg = plot.speed_ups(title, list(map(show_degrees, paper.SHAPES)), series)
    PLOT.parent.mkdir(exist_ok=True)
    PLOT.write_text(svg, encoding="utf-8")


def _compare(own: float, rival: PeerTime) -> list[str]:
    return [rival.route, peer_time(rival), number(own), speed_up(rival, own)]


COMPARISON = ("PARI's route", "PARI", "cgcd", "Speed-up")


def families(report: Report, peers: Peers) -> None:
    """large coefficients and large degrees beside PARI"""
    gcd_degrees = {Problem("tall", shape): 4 for shape in ((4,), (16,), (4, 4))}
    gcd_degrees |= {Problem("long", shape): 100 for shape in ((4,), (2, 2))}
    rows = []
    for problem, degree in gcd_degrees.items():
        own, rival = ours.bench(problem).milliseconds, peers.pari.time(problem, degree)
        rows.append([str(problem), *_compare(own, rival)])
    report.peers.append(pari.version())
    report.text(
        "Milliseconds on one thread. `tall` is Table 2 with 300-bit fractions in the gcd; `long` "
        "has inputs of degree 200 and 199 and a gcd of degree 100."
    )
    report.table(["Problem", *COMPARISON], rows, labels=2)


def operations(report: Report, peers: Peers) -> None:
    """inverse, Bezout coefficients and square-free decomposition beside PARI"""
    rows = []
    # The degree is that of the inverse, of the gcd, and of the factor of multiplicity 1.
    for operation, family, degree in (
        ("inverse", "inverse", 0),
        ("bezout", "table2", 4),
        ("squarefree", "squarefree", 3),
    ):
        for shape in ((4,), (64,), (4, 4), (3, 3, 3)):
            problem = Problem(family, shape)
            own = ours.bench(problem, operation=operation).milliseconds
            rival = peers.pari.time(problem, degree, operation)
            rows.append([operation, show_degrees(shape), *_compare(own, rival)])
    report.peers.append(pari.version())
    report.text(
        "Milliseconds on one thread: the inverse of a dense element, the Bezout coefficients of "
        "Table 2's inputs, and the square-free decomposition of u·v²·w³ with u, v and w of degree "
        f"3, 2 and 2, for which PARI runs Yun's algorithm on its own gcd. {pari.METHOD}"
    )
    report.table(["Operation", "Degrees", *COMPARISON], rows, labels=3)
