"""Times SymPy's gcd and that of cgcd.sympy on the same expressions.

Run as a module with the number of square roots. It prints SymPy's version, and each one's median
milliseconds.
"""

import random
import statistics
import sys
import time
from collections.abc import Callable
from functools import partial
from typing import Any

import cgcd.sympy
import sympy
from sympy.abc import x
from sympy.core.cache import clear_cache

PROBLEMS = 5


def problem(roots: int, seed: int) -> list[Any]:
    """Expanded polynomials of degree 5 and 4, with a gcd of degree 2."""
    rng = random.Random(seed)
    basis = [1, *(sympy.sqrt(sympy.prime(n + 1)) for n in range(roots))]

    def monic(degree: int) -> sympy.Expr:
        lower = (rng.randint(-9, 9) * number * x**k for k in range(degree) for number in basis)
        return x**degree + sum(lower)

    common = monic(2)
    return [sympy.expand(common * monic(degree)) for degree in (3, 2)]


def timed(gcd: Callable[..., Any], operands: list[Any]) -> tuple[float, Any]:
    """Milliseconds with nothing in SymPy's cache, and the answer."""
    clear_cache()
    start = time.perf_counter()
    answer = gcd(*operands)
    return 1000 * (time.perf_counter() - start), answer


def main() -> None:
    """The first problem only warms both up."""
    ours, theirs = [], []
    for seed in range(PROBLEMS + 1):
        operands = problem(int(sys.argv[1]), seed)
        own_time, found = timed(cgcd.sympy.gcd, operands)
        their_time, expected = timed(partial(sympy.gcd, extension=True), operands)
        if found != expected:
            sys.exit(f"cgcd gives {found}, and SymPy {expected}")
        ours.append(own_time)
        theirs.append(their_time)
    print(sympy.__version__, statistics.median(ours[1:]), statistics.median(theirs[1:]))


if __name__ == "__main__":
    main()
