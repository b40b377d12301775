"""Minimal polynomials and roots by FLINT's `qqbar` or SymPy. Run as a script, this does one job."""

import ctypes
import re
import sys
from collections.abc import Callable
from pathlib import Path
from time import perf_counter
from typing import Any

import flint
import sympy
from sympy.core.cache import clear_cache

#: Each gives the degree of the polynomial, or the number of roots.
Job = Callable[[], int]


def qqbar_job(operation: str, number: str) -> Job:
    """python-flint does not wrap these calls, so they go to the FLINT that its wheel carries."""
    package = Path(flint.__file__).parent
    folders = (package.parent / "python_flint.libs", package / ".dylibs")
    library = ctypes.CDLL(str(next(f for folder in folders for f in folder.glob("libflint*"))))
    new, word = library._qqbar_vec_init, ctypes.c_long
    new.restype = ctypes.POINTER(word)
    total, term = new(word(1)), new(word(1))

    def minimal() -> int:
        library.qqbar_zero(total)
        for function, argument in re.findall(r"(\w+)\((?:2\*pi/)?(\d+)\)", number):
            if function == "cos":
                library.qqbar_cos_pi(term, word(2), word(int(argument)))
            else:
                library.qqbar_set_si(term, word(int(argument)))
                library.qqbar_root_ui(term, term, word(2 if function == "sqrt" else 3))
            library.qqbar_add(total, total, term)
        # A number begins with its polynomial, whose third word is its length.
        return int(total[2]) - 1

    if operation == "minpoly":
        return minimal
    degree = minimal()
    found = new(word(degree))

    def roots() -> int:
        library.qqbar_roots_fmpz_poly(found, total, 0)
        return degree

    return roots


def sympy_job(operation: str, text: str) -> Job:
    """For the roots, the text is the polynomial."""
    x, value = sympy.Symbol("x"), sympy.sympify(text)

    def job() -> int:
        clear_cache()
        root_of: Any = sympy.CRootOf
        root_of.clear_cache()
        if operation == "roots":
            return len(sympy.Poly(value, x).all_roots())
        return int(sympy.minimal_polynomial(value, x, polys=True).degree())

    return job


def main(peer: str, operation: str, file: str) -> None:
    """Prints the size of the answer, and the time."""
    job = (qqbar_job if peer == "qqbar" else sympy_job)(operation, Path(file).read_text("utf-8"))
    print("ready", flush=True)
    start, runs = perf_counter(), 1
    print(job(), flush=True)
    while perf_counter() - start < 0.3:
        job()
        runs += 1
    print(round(1000 * (perf_counter() - start)), runs)


if __name__ == "__main__":
    main(*sys.argv[1:])
