"""Problems of ten and a hundred times the paper's sizes."""

from math import log, prod

from .. import ours
from ..peers import Peers, fmpz, fq_nmod, pari
from ..problems import Problem
from ..report import MIB, NOT_MEASURED, Report, factor, number, peer_time, speed_up
from ..system import cores

Q = ()
# For each row: the problem, and the degree of its gcd.
ROWS: dict[str, tuple[Problem, int]] = {
    "degree 10,000, 64 bits": (Problem("words", Q, 10_000), 5000),
    "degree 100,000, 16 bits": (Problem("integers", Q, 100_000), 50_000),
    "cofactors of 10,000 bits": (Problem("cofactors", Q, 10_000), 2),
    "2,000 linear factors": (Problem("factored", Q, 2000), 1),
    "degree 10,000 over Q(i)": (Problem("gaussian", (2,), 10_000), 5000),
    "300,000 bits over Q(√2)": (Problem("bits", (2,), 300_000), 4),
    "cyclotomic, δ = 4,096": (Problem("cyclotomic", (4096,)), 4),
    "dense [640]": (Problem("table2", (640,)), 4),
    "dense [8,8,10]": (Problem("table2", (8, 8, 10)), 4),
    "ten square roots": (Problem("roots", (2,) * 10), 2),
    "13 square roots, 3 used": (Problem("roots", (2,) * 13, 3), 2),
}
AXES: dict[str, tuple[Problem, Problem]] = {
    "degree over Q": (Problem("integers", Q, 10_000), Problem("integers", Q, 100_000)),
    "degree over Q(i)": (Problem("gaussian", (2,), 10_000), Problem("gaussian", (2,), 100_000)),
    "bits": (Problem("bits", (2,), 100_000), Problem("bits", (2,), 1_000_000)),
    "δ, cyclotomic": (Problem("cyclotomic", (512,)), Problem("cyclotomic", (4096,))),
    "δ, square roots": (Problem("roots", (2,) * 8), Problem("roots", (2,) * 11)),
    "δ, dense": (Problem("table2", (128,)), Problem("table2", (1280,))),
}


def large(report: Report, peers: Peers) -> None:
    """high degrees, long integers and large towers, beside FLINT or PARI"""
    rows = []
    for name, (problem, degree) in ROWS.items():
        if problem.family == "factored":
            own = ours.command_milliseconds(problem)
        else:
            own = ours.bench(problem).milliseconds
        if problem.degrees == Q:
            peer, rival = "FLINT", fmpz.time(peers.record, problem, degree)
        else:
            peer, rival = "PARI", peers.pari.time(problem, degree)
        times = [number(own), peer_time(rival), speed_up(rival, own)]
        rows.append([name, peer, *times])
    report.peers += [fq_nmod.version(), pari.version()]
    report.text(
        "Milliseconds on one thread. For the linear factors cgcd's time is the whole command's, "
        "and FLINT's includes multiplying them out. PARI uses nested `Mod`s here."
    )
    header = ["Problem", "Peer", "cgcd", "Peer's time", "Speed-up"]
    report.table(header, rows, labels=2)


def tenfold(report: Report, _: Peers) -> None:
    """growth, memory and two threads, as large problems grow about ten times"""
    rows = []
    for name, (small, big) in AXES.items():
        sizes = [problem.size or prod(problem.degrees) for problem in (small, big)]
        timings = [ours.bench(problem) for problem in (small, big)]
        before, after = (t.milliseconds / (1 if big.size else t.primes) for t in timings)
        exponent = log(after / before, sizes[1] / sizes[0])
        one, gain = timings[1].milliseconds, NOT_MEASURED
        if cores() > 1:
            gain = factor(one / ours.bench(big, threads=2).milliseconds)
        footprint = ours.footprint(big)
        space = (big.file().stat().st_size + footprint.output, footprint.peak)
        rows.append(
            [f"{name}: {sizes[0]:,} → {sizes[1]:,}", *(number(t.milliseconds) for t in timings)]
            + [f"{exponent:.2f}", gain]
            + [number(size / MIB) for size in space]
        )
    report.text(
        "Milliseconds on one thread. The exponent in δ is that of time per prime. The last columns "
        "are for the larger problem: the gain from two threads, "
        "and the MiB of its file plus its output, and of its peak memory."
    )
    header = ["Axis", "Smaller", "Larger", "Exponent", "Two threads"]
    report.table([*header, "Text", "Peak"], rows)
