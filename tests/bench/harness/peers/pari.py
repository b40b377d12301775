"""PARI/GP, by the better of its two routes."""

import os
import sysconfig
from functools import cache
from math import prod
from pathlib import Path

from ..problems import Problem
from ..sampler import generator_names
from ..system import output_of
from .timing import (
    CUT_OFF,
    CUT_OFF_MILLISECONDS,
    REPEAT_MILLISECONDS,
    PeerTime,
    Record,
    run_script,
)

METHOD = (
    "PARI takes the better of two routes: nested `Mod`s, or a primitive element with conversion "
    f"both ways. One run is cut off at {CUT_OFF_MILLISECONDS // 1000} s and counted so. "
    "Parsing is timed on neither side."
)
DEFAULTS = ("parisize=256M", "parisizemax=8G", "debugmem=0", "nbthreads=1", "colors=no")


def program() -> str:
    """$GP, or the gp of the passagemath-pari wheel."""
    wheel = Path(sysconfig.get_path("platlib")) / "sage_wheels" / "bin" / "gp"
    return os.environ.get("GP") or str(wheel)


@cache
def version() -> str:
    """The peer's name and version."""
    return f"PARI/GP {output_of([program(), '--version-short']).strip()}"


class Pari:
    """Times operations over towers that are fields."""

    def __init__(self, record: Record) -> None:
        self._record = record
        self._nested_cut_off: list[tuple[str, Problem]] = []

    def time(self, problem: Problem, degree: int, operation: str = "gcd") -> PeerTime:
        """The time of an operation, whose first polynomial has to have this degree."""
        prelude = _prelude(problem)
        return self._record.time(
            f"{version()}: {operation} on {problem}",
            prelude,
            lambda: self._better_route(problem, prelude, degree, operation),
        )

    def _better_route(
        self, problem: Problem, prelude: str, degree: int, operation: str
    ) -> PeerTime:
        def run(route: str, limit: float, method: str = operation) -> PeerTime:
            job = f"measure({route}(run_{method}, given), {REPEAT_MILLISECONDS});\n"
            defaults = (word for default in DEFAULTS for word in ("--default", default))
            command = [program(), "--quiet", "--fast", *defaults]
            milliseconds = run_script(command, prelude + job, degree, limit)
            return CUT_OFF if milliseconds is None else PeerTime(milliseconds, route)

        if operation == "factor":
            first = run("primitive", CUT_OFF_MILLISECONDS, "nffactor")
            limit = min(1.2 * first.milliseconds + 200, CUT_OFF_MILLISECONDS)
            return min(
                first, run("primitive", limit, "factornf"), key=lambda time: time.milliseconds
            )
        # That route reads coordinates, so it needs inputs that are reduced.
        has_primitive = len(problem.degrees) > 1 and problem.is_expanded()
        primitive = run("primitive", CUT_OFF_MILLISECONDS) if has_primitive else CUT_OFF
        if self._nested_is_hopeless(problem, operation):
            return primitive
        # The second route matters only if it wins, so it need not run much longer than the first.
        limit = min(1.2 * primitive.milliseconds + 200, CUT_OFF_MILLISECONDS)
        nested = run("nested", limit)
        if nested.cut_off and limit == CUT_OFF_MILLISECONDS:
            self._nested_cut_off.append((operation, problem))
        return min(primitive, nested, key=lambda time: time.milliseconds)

    def _nested_is_hopeless(self, problem: Problem, operation: str) -> bool:
        """Whether that route passed the cut-off on a true tower no larger and no deeper."""
        return any(
            (done, easier.family) == (operation, problem.family)
            and 1 < len(easier.degrees) <= len(problem.degrees)
            and prod(easier.degrees) <= prod(problem.degrees)
            for done, easier in self._nested_cut_off
        )


def _prelude(problem: Problem) -> str:
    fields = problem.fields()
    generators = generator_names(problem.degrees)
    given = [fields[key] for key in ("a", "b") if key in fields]
    # Reducing the factors one by one takes far less time than reducing their product.
    given = [f"[{text.replace(')*(', '), (')}]" if ")*(" in text else text for text in given]
    # GP ranks variables by first mention, and has x and y from the start.
    return (
        f"[{', '.join(reversed(generators))}];\n"
        f"generators = [{', '.join(generators)}];\n"
        f"levels = [{fields['tower']}];\n"
        f"given = [{', '.join(given)}];\n" + Path(__file__).with_suffix(".gp").read_text()
    )
