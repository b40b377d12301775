"""Any call of FLINT's on values that are at hand."""

import multiprocessing
import statistics
from collections.abc import Callable
from time import perf_counter

from ..problems import Problem
from .fq_nmod import version
from .timing import CUT_OFF, CUT_OFF_MILLISECONDS, REPEAT_MILLISECONDS, PeerTime, Record


def time(record: Record, problem: Problem, operation: str, job: Callable[[], object]) -> PeerTime:
    """The median time of a job that does this operation on this problem."""

    def measure() -> PeerTime:
        # Only a process of its own can be stopped inside FLINT.
        trial = multiprocessing.get_context("fork").Process(target=job)
        trial.start()
        trial.join(CUT_OFF_MILLISECONDS / 1000)
        if trial.is_alive():
            trial.kill()
            return CUT_OFF
        times: list[float] = []
        total = 0.0
        while total < REPEAT_MILLISECONDS:
            start = perf_counter()
            job()
            times.append(1000 * (perf_counter() - start))
            total += times[-1]
        return PeerTime(statistics.median(times))

    label = f"{version()}: {operation} on {problem}"
    return record.time(label, problem.file().read_text(), measure)
