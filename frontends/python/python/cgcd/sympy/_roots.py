"""`CRootOf` and the library's `rootof`. They count roots differently, so they meet by place."""

from collections.abc import Sequence
from functools import lru_cache

import sympy
from sympy import Expr

from .. import _native
from .._errors import InternalError
from .._nodes import Node
from .._settings import current

_X = sympy.Symbol("x")


def rootof(root: Expr) -> Node:
    """The node of a `CRootOf`."""
    coefficients = _integers(root.poly.all_coeffs()[::-1])
    return ("rootof", coefficients, _index(root, coefficients))


@lru_cache(maxsize=1024)
def crootof(coefficients: tuple[int, ...], index: int) -> Expr:
    """The `CRootOf` of a node whose polynomial came from one, and so is irreducible."""
    poly = sympy.Poly(coefficients[::-1], _X)
    # The counts agree on the real roots, and are mostly close on the others.
    for guess in sorted(range(poly.degree()), key=lambda guess: abs(guess - index)):
        root = sympy.CRootOf(poly, guess, radicals=False)
        if _index(root, coefficients) == index:
            return root
    raise InternalError(f"SymPy has no root of {poly.as_expr()} where cgcd has one")


def _integers(coefficients: Sequence[Expr]) -> tuple[int, ...]:
    scale = sympy.ilcm(1, *(coefficient.q for coefficient in coefficients))
    return tuple(int(coefficient * scale) for coefficient in coefficients)


@lru_cache(maxsize=1024)
def _index(root: Expr, coefficients: tuple[int, ...]) -> int:
    """Narrows SymPy's box around the root, until just one of our enclosures meets it."""
    scale, bare = root.as_coeff_Mul()
    left = list(range(len(coefficients) - 1))
    nodes = [("rootof", coefficients, index) for index in left]
    bits = 1
    while len(left) > 1:
        width = sympy.Rational(1, 2**bits) / scale
        centre = [part * scale * 2**bits for part in bare.eval_rational(width).as_real_imag()]
        found = _native.enclose(nodes, left, bits, current())
        # Each is within one unit of the truth.
        left = [
            index
            for index, parts in zip(left, found, strict=True)
            if all(abs(ours - theirs) <= 2 for ours, theirs in zip(parts, centre, strict=True))
        ]
        bits += 1 + bits // 2
    if not left:
        raise InternalError(f"cgcd has no root where SymPy has {root}")
    return left[0]
