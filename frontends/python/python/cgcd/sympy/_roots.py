"""`CRootOf` and the library's `rootof`. They count roots differently, so they meet by place."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any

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
    """The `CRootOf` of a node, or a rational root itself."""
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
    scale, bare = root.as_coeff_Mul()

    def centre(bits: int) -> Sequence[Any]:
        near = bare if root.is_Rational else bare.eval_rational(sympy.Rational(1, 2**bits) / scale)
        return [part * scale * 2**bits for part in near.as_real_imag()]

    return _narrowed(coefficients, centre)


def index_of(number: Sequence[Node], coefficients: tuple[int, ...]) -> int:
    """The library's index of a number that is a root of this square-free polynomial."""
    last = [len(number) - 1]
    return _narrowed(coefficients, lambda bits: _native.enclose(number, last, bits, current())[0])


def _narrowed(coefficients: tuple[int, ...], centre: Callable[[int], Sequence[Any]]) -> int:
    """Narrows a box around a root, in units of 2^-bits, until just one of ours meets it."""
    left = list(range(len(coefficients) - 1))
    nodes = [("rootof", coefficients, index) for index in left]
    bits = 1
    while len(left) > 1:
        given, found = centre(bits), _native.enclose(nodes, left, bits, current())
        # Each is within one unit of the truth.
        left = [
            index
            for index, parts in zip(left, found, strict=True)
            if all(abs(ours - theirs) <= 2 for ours, theirs in zip(parts, given, strict=True))
        ]
        bits += 1 + bits // 2
    if not left:
        raise InternalError("cgcd has no root where SymPy has one")
    return left[0]
