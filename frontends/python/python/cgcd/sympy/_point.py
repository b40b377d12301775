"""Values of generators at one point, where every identity between them holds."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import lru_cache

import sympy
from sympy import Expr, I, Integer, Rational, S
from sympy.core.assumptions import check_assumptions
from sympy.core.evalf import PrecisionExhausted
from sympy.core.function import AppliedUndef

from .._poly import Poly

# A value much further from 1 would make huge integers.
_LARGEST = Integer(2) ** 2048


@lru_cache(maxsize=256)
def values_near(generators: tuple[Expr, ...], bits: int) -> tuple[Fraction | Poly, ...] | None:
    """Gaussian rationals, each off by a few of its last `bits`; or None.

    The error is deliberate, so that no identity survives the rounding.
    """
    point = {each: _sample(each, place) for place, each in enumerate(_unknowns(generators))}
    if None in point.values():
        return None
    values: list[Fraction | Poly] = []
    for place, generator in enumerate(generators):
        try:
            parts = generator.xreplace(point).evalf(bits // 3 + 5, strict=True).as_real_imag()
        except (PrecisionExhausted, ArithmeticError, ValueError, TypeError):
            # The point is outside what one of its functions takes.
            return None
        if not all(map(_is_moderate, parts)):
            return None
        error = 1 + Rational(sympy.prime(place + 10), 2**bits)
        real, imaginary = (_fraction(part * error) for part in parts)
        values.append(real + imaginary * Poly("I") if imaginary else real)
    return tuple(values)


def _fraction(number: Expr) -> Fraction:
    rational = Rational(number)
    return Fraction(int(rational.p), int(rational.q))


def _is_moderate(part: Expr) -> bool:
    return part is S.Zero or bool(part.is_Float and 1 / _LARGEST < abs(part) < _LARGEST)


def _unknowns(generators: Sequence[Expr]) -> list[Expr]:
    """The symbols, and what is as free as one: ``f(x)``, a derivative, an entry of a matrix."""
    found, stack = dict[Expr, None](), list(generators)
    while stack:
        expr = stack.pop()
        is_known = isinstance(expr, sympy.Function) and not isinstance(expr, AppliedUndef)
        if expr.is_Add or expr.is_Mul or expr.is_Pow or is_known:
            stack.extend(part for part in expr.args if isinstance(part, Expr))
        elif not expr.is_number:
            found[expr] = None
    return list(found)


@lru_cache(maxsize=1024)
def _sample(unknown: Expr, place: int) -> Expr | None:
    """A number that has its assumptions, and differs from those for other places."""
    fitting = (each for each in _candidates(place) if check_assumptions(each, against=unknown))
    return next(fitting, None)


def _candidates(place: int) -> Iterator[Expr]:
    prime = Integer(sympy.prime(place + 5))
    fraction = prime / sympy.prime(place + 40) + Rational(8, 7)
    for size in (fraction, prime, 2 * prime, 3 * prime, sympy.sqrt(prime), fraction * S.Pi):
        yield from (size, -size, size * I, size + I)
    yield S.Zero
