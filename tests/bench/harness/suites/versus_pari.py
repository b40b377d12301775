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
EVERY_ROW_TARGET, MEAN_TARGET = 20, 300
FAMILY_TARGET = 10
SIMPLE_EXTENSION_TARGET, TOWER_TARGET = 5, 50


def tables(report: Report, peers: Peers) -> None:
    """the 33 rows of the paper's Tables 1-3 beside PARI; redraws docs/speedup.svg"""
    chosen = ours.bench(TABLE_ROWS[0]).kernel
    kernels = ("avx512", "avx2", "portable")
    others = [name for name in kernels if name != chosen and ours.has_kernel(name)]
    times = {chosen: [ours.bench(row).milliseconds for row in TABLE_ROWS]}
    for kernel in others:
        times[kernel] = [ours.bench(row, kernel=kernel).milliseconds for row in TABLE_ROWS]
    rivals = [peers.pari.time(row, degree=4) for row in TABLE_ROWS]
    ratios = {
        kernel: [rival.milliseconds / own for rival, own in zip(rivals, column, strict=True)]
        for kernel, column in times.items()
    }

    report.peers.append(pari.version())
    _summarise(report, ratios, chosen)
    report.text(
        f"Milliseconds on one thread; the speed-up is that of {chosen}, the kernel that cgcd "
        f"chooses here. {pari.METHOD} The paper's times are Maple's, from another machine."
    )
    rows = []
    for index, (row, rival) in enumerate(zip(TABLE_ROWS, rivals, strict=True)):
        table = paper.TABLES.index(row.family)
        rows.append(
            [str(table + 1), show_degrees(row.degrees), rival.route, peer_time(rival)]
            + [number(times[chosen][index]), speed_up(rival, times[chosen][index])]
            + [number(times[kernel][index]) for kernel in others]
            + [f"{paper.MILLISECONDS[row.degrees][table]:,}"]
        )
    header = ["Table", "Degrees", "PARI's route", "PARI", chosen, "Speed-up", *others, "Paper"]
    report.table(header, rows, labels=3)
    _show_phases(report)
    _draw(ratios[chosen], rivals)


def _summarise(report: Report, ratios: dict[str, list[float]], chosen: str) -> None:
    least, mean = min(ratios[chosen]), geometric_mean(ratios[chosen])
    report.table(
        ["Speed-up over PARI", *ratios, f"Target for {chosen}", "Result"],
        [
            ["Least", *(factor(min(column)) for column in ratios.values())]
            + [f"{EVERY_ROW_TARGET}×", report.verdict(least >= EVERY_ROW_TARGET)],
            ["Geometric mean", *(factor(geometric_mean(column)) for column in ratios.values())]
            + [f"{MEAN_TARGET}×", report.verdict(mean >= MEAN_TARGET)],
        ],
    )


def _show_phases(report: Report) -> None:
    shapes = ((4,), (4, 4), (64,), (4, 4, 4))
    problems = [Problem(table, shape) for table in ("table1", "table2") for shape in shapes]
    timings = [ours.bench(problem) for problem in problems]
    names, cells = phase_columns(timings)
    report.text("Milliseconds by phase:")
    report.table(
        ["Problem", "Primes", "Total", *names],
        [
            [str(problem), str(timing.primes), number(timing.milliseconds), *phases]
            for problem, timing, phases in zip(problems, timings, cells, strict=True)
        ],
    )


def _draw(ratios: Sequence[float], rivals: Sequence[PeerTime]) -> None:
    series: dict[str, list[plot.Point]] = {}
    for row, ratio, rival in zip(TABLE_ROWS, ratios, rivals, strict=True):
        name = f"Table {paper.TABLES.index(row.family) + 1}"
        series.setdefault(name, []).append(plot.Point(ratio, rival.cut_off))
    title = f"Speed-up over {pari.version()} on one thread, by the tower's degrees"
    svg = plot.speed_ups(title, list(map(show_degrees, paper.SHAPES)), series, EVERY_ROW_TARGET)
    PLOT.parent.mkdir(exist_ok=True)
    PLOT.write_text(svg, encoding="utf-8")


def _compare(report: Report, own: float, rival: PeerTime, target: int) -> list[str]:
    met = rival.milliseconds >= target * own
    cells = [rival.route, peer_time(rival), number(own), speed_up(rival, own)]
    return [*cells, f"{target}×", report.verdict(met)]


COMPARISON = ("PARI's route", "PARI", "cgcd", "Speed-up", "Target", "Result")


def families(report: Report, peers: Peers) -> None:
    """large coefficients and large degrees beside PARI"""
    gcd_degrees = {Problem("tall", shape): 4 for shape in ((4,), (16,), (4, 4))}
    gcd_degrees |= {Problem("long", shape): 100 for shape in ((4,), (2, 2))}
    rows = []
    for problem, degree in gcd_degrees.items():
        own, rival = ours.bench(problem).milliseconds, peers.pari.time(problem, degree)
        rows.append([str(problem), *_compare(report, own, rival, FAMILY_TARGET)])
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
            target = SIMPLE_EXTENSION_TARGET if len(shape) == 1 else TOWER_TARGET
            rows.append([operation, show_degrees(shape), *_compare(report, own, rival, target)])
    report.peers.append(pari.version())
    report.text(
        "Milliseconds on one thread: the inverse of a dense element, the Bezout coefficients of "
        "Table 2's inputs, and the square-free decomposition of u·v²·w³ with u, v and w of degree "
        f"3, 2 and 2, for which PARI runs Yun's algorithm on its own gcd. {pari.METHOD}"
    )
    report.table(["Operation", "Degrees", *COMPARISON], rows, labels=3)
