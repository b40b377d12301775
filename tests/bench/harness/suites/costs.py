"""What cgcd spends on splitting, on coprime inputs, on memory and on text."""

from .. import ours, paper
from ..peers import Peers
from ..problems import Problem, show_degrees
from ..report import MIB, Report, factor, number
from .kernels import PRIME
from .phases import phase_columns
from .versus_pari import TABLE_ROWS


def split(report: Report, _: Peers) -> None:
    """towers that split, per component, against towers that do not"""
    rows = []
    for shape in paper.SHAPES:
        pieces, whole = ours.bench(Problem("split", shape)), ours.bench(Problem("table2", shape))
        ratio = pieces.milliseconds / pieces.components / whole.milliseconds
        rows.append(
            [show_degrees(shape), str(pieces.components), number(pieces.milliseconds)]
            + [number(whole.milliseconds), factor(ratio)]
        )
    report.text(
        "Milliseconds on one thread when every level has two factors, between which the gcd's "
        "degree differs, beside Table 2's time."
    )
    report.table(["Degrees", "Components", "Split", "Table 2", "Per component"], rows)


def coprime(report: Report, _: Peers) -> None:
    """the primes and phases that coprime inputs take"""
    problems = [Problem("coprime", shape) for shape in ((4,), (4, 4), (64,), (4, 4, 4))]
    timings = [ours.bench(problem) for problem in problems]
    names, cells = phase_columns(timings)
    rows = []
    for problem, timing, phases in zip(problems, timings, cells, strict=True):
        modular = ours.bench(problem, modulus=PRIME).milliseconds
        rows.append(
            [show_degrees(problem.degrees), str(timing.images), number(timing.milliseconds)]
            + [*phases, number(modular)]
        )
    report.text(
        "Milliseconds on one thread for coprime inputs of degree 10 and 9, by phase, and for the "
        "same gcd modulo one 62-bit prime."
    )
    report.table(["Degrees", "Euclids", "Total", *names, "Modulo p"], rows)


def memory(report: Report, _: Peers) -> None:
    """the command's peak resident size on each row of the tables"""
    peaks = {
        row: [ours.footprint(row, threads).peak / MIB for threads in (1, 2)] for row in TABLE_ROWS
    }
    largest = max(map(max, peaks.values()))
    report.text(
        f"Peak resident MiB of `cgcd gcd` on one thread / on two. The largest is {largest:.1f}."
    )
    cells = {row: f"{one:.1f} / {two:.1f}" for row, (one, two) in peaks.items()}
    report.table(
        ["Degrees", "Table 1", "Table 2", "Table 3"],
        [
            [show_degrees(shape), *(cells[Problem(table, shape)] for table in paper.TABLES)]
            for shape in paper.SHAPES
        ],
    )


def command(report: Report, _: Peers) -> None:
    """the whole command, with parsing and printing, against the computation"""
    problem = Problem("table1", (4, 4, 4))
    computation, whole = ours.bench(problem).milliseconds, ours.command_milliseconds(problem)
    ratio = whole / computation
    report.text("Milliseconds on one thread. The command also starts, parses and prints.")
    report.table(
        ["Problem", "Computation", "Command", "Ratio"],
        [[str(problem), number(computation), number(whole), factor(ratio)]],
    )
    texts = [Problem("factored", (), 2000), Problem("expanded", (), 100_000, 9)]
    texts += [Problem("horner", (), degree) for degree in (4000, 40_000)]
    report.text("Texts that take longer to read than to solve.")
    report.table(
        ["Problem", "Bytes", "Command"],
        [
            [str(text), f"{text.file().stat().st_size:,}", number(ours.command_milliseconds(text))]
            for text in texts
        ],
    )
