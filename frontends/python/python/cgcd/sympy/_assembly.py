"""Sums and products in SymPy's normal form, without its search for what might combine.

That search asks every new number for its assumptions, and costs more than most gcds.
"""

from collections.abc import Iterable, Sequence
from functools import cmp_to_key, lru_cache

from sympy import Add, Basic, Expr, Mul, S

from .._nodes import Monomial

_ORDER = cmp_to_key(Basic.compare)


def scaled(rational: Expr, value: Expr) -> Expr:
    """A rational that is not zero, times a value."""
    if value is S.One:
        return rational
    factors = Mul.make_args(value)
    if value.is_Add or factors[0].is_Rational:
        return rational * value
    return value if rational is S.One else Mul(rational, *factors, evaluate=False)


def with_powers(coefficient: Expr, gens: Sequence[Expr], exponents: Monomial) -> Expr:
    """One term of a polynomial, whose coefficient has none of the gens."""
    powers = [_power(gen, power) for gen, power in zip(gens, exponents, strict=True) if power]
    if not powers:
        return coefficient
    if not all(gen.is_Symbol for gen in gens):
        return Mul(coefficient, *powers)
    factors = Mul.make_args(coefficient)
    rational = factors[:1] if factors[0].is_Rational else ()
    others = sorted([*factors[len(rational) :], *powers], key=_ORDER)
    if coefficient is S.One:
        return Mul(*others, evaluate=False)
    return Mul(*rational, *others, evaluate=False) if coefficient is not S.Zero else S.Zero


def added(values: Iterable[Expr]) -> Expr:
    """The sum."""
    terms = [term for value in values for term in Add.make_args(value)]
    rationals = [term for term in terms if term.is_Rational]
    others = [term for term in terms if not term.is_Rational]
    shapes = {term.args[term.args[0].is_Rational :] if term.is_Mul else (term,) for term in others}
    if len(shapes) < len(others) or len(rationals) > 1 or S.Zero in rationals:
        return Add(*terms)
    return Add(*rationals, *sorted(others, key=_ORDER), evaluate=False)


@lru_cache(maxsize=4096)
def _power(gen: Expr, exponent: int) -> Expr:
    return gen**exponent
