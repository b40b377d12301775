"""Singular's multivariate gcd over a simple extension."""

from functools import cache

from ..problems import Problem
from ..system import debian_program, output_of
from .timing import CUT_OFF, REPEAT_MILLISECONDS, PeerTime, Record, run_script

SCRIPT = """
system("--ticks-per-sec", 1000);
ring r = (0, z1), ({vars}), lp;
minpoly = {tower};
poly a = {a};
poly b = {b};
print("ready");
int start = rtimer;
poly g = simplify(gcd(a, b), 1);
print(size(g));
int runs = 1;
while (rtimer - start < {milliseconds}) {{ g = simplify(gcd(a, b), 1); runs++; }}
print(string(rtimer - start) + " " + string(runs));
quit;
"""


@cache
def version() -> str | None:
    """The peer's name and version, or None if it cannot be installed."""
    program = debian_program("Singular", "singular")
    return program and f"Singular {output_of([program, '--dump-versiontuple']).strip()}"


def time(record: Record, problem: Problem, terms: int) -> PeerTime:
    """The time of the monic gcd, which has to have this many terms."""
    script = SCRIPT.format(milliseconds=REPEAT_MILLISECONDS, **problem.fields())

    def measure() -> PeerTime:
        milliseconds = run_script(["Singular", "--quiet", "--no-rc", "--no-tty"], script, terms)
        return CUT_OFF if milliseconds is None else PeerTime(milliseconds)

    return record.time(f"{version()}: gcd on {problem}", script, measure)
