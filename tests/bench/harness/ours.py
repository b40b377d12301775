"""Builds cgcd and measures it."""

import json
import os
import signal
import statistics
import subprocess
import tempfile
import time
from dataclasses import dataclass
from functools import cache
from math import inf
from pathlib import Path
from typing import Any

from .passes import Best
from .problems import Problem
from .system import ROOT, WORK, Failure, Unavailable, debian_program, log, output_of

DEFAULT_INTEGERS = "ibig"
# For a whole process, which repeats its job at least three times under `cgcd bench`.
LIMIT_SECONDS = 120


class TooSlow(Failure):
    """cgcd was stopped at the limit."""

    def __init__(self, problem: Problem) -> None:
        super().__init__(f"cgcd passed {LIMIT_SECONDS} s on {problem}")


@dataclass(frozen=True)
class Timing:
    """What `cgcd bench` prints."""

    milliseconds: float
    kernel: str
    components: int
    primes: int
    images: int
    phases: dict[str, float]


@dataclass(frozen=True)
class Footprint:
    """The space that one run of `cgcd gcd` took, in bytes."""

    peak: int
    output: int


_TIMINGS: Best[Timing | None] = Best(lambda timing: timing.milliseconds if timing else inf)
_PROCESS_TIMES: Best[float] = Best(float)


@cache
def binary(integers: str) -> Path:
    """Builds the command with these integers."""
    target = ROOT / "target"
    features: list[str] = []
    if integers != DEFAULT_INTEGERS:
        # Elsewhere, so that target/release/cgcd stays the default build.
        target = WORK / "backends"
        features = ["--no-default-features", "--features", integers]
    log(f"building cgcd with {integers}")
    output_of(["cargo", "build", "--release", "-p", "cgcd-cli", "--target-dir", target, *features])
    built = target / "release" / "cgcd"
    return built.replace(built.with_name(f"cgcd-{integers}")) if features else built


def example(name: str, *arguments: int | str) -> list[dict[str, Any]]:
    """The JSON lines that an example of the tests' crate prints."""
    log(" ".join(["example", name, *map(str, arguments)]))
    cargo = ["cargo", "run", "--quiet", "--release", "-p", "cgcd-tests", "--example", name]
    lines = output_of([*cargo, "--", *map(str, arguments)]).splitlines()
    return [json.loads(line) for line in lines]


def example_milliseconds(name: str, *arguments: int | str) -> float:
    """The time that an example prints."""
    job = (name, *arguments)
    return _PROCESS_TIMES.of(job, lambda: float(example(name, *arguments)[0]["milliseconds"]))


def bench(
    problem: Problem,
    *,
    operation: str = "gcd",
    threads: int = 1,
    kernel: str | None = None,
    modulus: int | None = None,
    integers: str = DEFAULT_INTEGERS,
) -> Timing:
    """Times an operation. Suites that ask for the same timing share one measurement."""
    options = ["--operation", operation, "--threads", str(threads)]
    options += ["--kernel", kernel] if kernel else []
    options += ["--modulus", str(modulus)] if modulus else []
    job = (integers, problem, *options)
    timing = _TIMINGS.of(job, lambda: _bench(binary(integers), problem, *options))
    if timing is None:
        raise TooSlow(problem)
    return timing


def _bench(program: Path, problem: Problem, *options: str) -> Timing | None:
    log(f"{program.name}: {problem} {' '.join(options)}")
    try:
        printed = output_of([program, "bench", problem.file(), *options], LIMIT_SECONDS)
    except subprocess.TimeoutExpired:
        return None
    fields = json.loads(printed)
    return Timing(**{name: fields[name] for name in Timing.__dataclass_fields__})


def has_kernel(kernel: str) -> bool:
    """Whether this processor runs a kernel."""
    probe = Problem("table2", (4,))
    # A failure that has nothing to do with the kernel must not pass for its absence.
    bench(probe)
    try:
        bench(probe, kernel=kernel)
    except Failure:
        return False
    return True


def command_milliseconds(problem: Problem) -> float:
    """The median time of `cgcd gcd` on one thread, from start to exit."""
    return process_milliseconds(("gcd", str(problem.file()), "--threads", "1"))


def process_milliseconds(arguments: tuple[str, ...], expected: str | None = None) -> float:
    """The median time of the command, from start to exit."""
    return _PROCESS_TIMES.of(arguments, lambda: _process_milliseconds(arguments, expected))


def _process_milliseconds(
    arguments: tuple[str, ...], expected: str | None, runs: int = 15
) -> float:
    command: list[str | Path] = [binary(DEFAULT_INTEGERS), *arguments]
    printed = output_of(command)
    if expected not in (None, printed):
        raise Failure(f"expected {expected!r} from cgcd {arguments[0]}, not {printed[:100]!r}")
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
        times.append(1000 * (time.perf_counter() - start))
    return statistics.median(times)


def footprint(problem: Problem, threads: int = 1) -> Footprint:
    """Runs `cgcd gcd` under GNU time.

    Linux keeps a process's peak resident size across exec, so a child of this interpreter would
    report at least the interpreter's. A child of time starts from next to nothing.
    """
    timer = debian_program("time", "time")
    if timer is None:
        raise Unavailable("peak memory is measured by GNU time, which is not installed")
    log(f"memory: {problem} --threads {threads}")
    command: list[str | Path] = [
        binary(DEFAULT_INTEGERS),
        "gcd",
        problem.file(),
        "--threads",
        str(threads),
        *(["--modulus", str(problem.modulus)] if problem.modulus else []),
    ]
    with (
        tempfile.TemporaryFile() as answer,
        subprocess.Popen(
            [timer, "--format=%M", *command],
            stdout=answer,
            stderr=subprocess.PIPE,
            text=True,
            start_new_session=True,
        ) as process,
    ):
        try:
            _, messages = process.communicate(timeout=LIMIT_SECONDS)
        except subprocess.TimeoutExpired as error:
            raise TooSlow(problem) from error
        finally:
            # Stopping time alone would leave cgcd running.
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGKILL)
        if process.returncode != 0:
            raise Failure(f"cgcd failed on {problem}: {messages.strip()}")
        return Footprint(1024 * int(messages.split()[-1]), os.fstat(answer.fileno()).st_size)


def input_bytes(problem: Problem) -> int:
    """The length of a problem's text once its products are multiplied out and reduced."""
    if problem.is_expanded():
        return problem.file().stat().st_size
    fields = problem.fields()
    size = len(fields["tower"])
    for polynomial in (fields["a"], fields["b"]):
        # The first cofactor of gcd(f, 1) is f, reduced.
        with tempfile.NamedTemporaryFile("w", suffix=".txt") as file:
            file.write(f"tower: {fields['tower']}\nvars: {fields['vars']}\na: {polynomial}\nb: 1\n")
            file.flush()
            options = ["--cofactors", "--format", "json", "--threads", "1"]
            try:
                answer = output_of(
                    [binary(DEFAULT_INTEGERS), "gcd", file.name, *options], LIMIT_SECONDS
                )
            except subprocess.TimeoutExpired as error:
                raise TooSlow(problem) from error
        size += sum(len(part["cofactors"][0]) for part in json.loads(answer)["components"])
    return size
