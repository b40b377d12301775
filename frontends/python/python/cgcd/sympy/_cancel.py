"""Quotients in lowest terms, and the test for zero."""

import math
from contextlib import suppress
from numbers import Rational
from typing import Any

import sympy
from sympy import Expr

from .. import _operations
from .._errors import DivisionByZeroError, LimitError, NotAlgebraicError
from .._poly import RATIONALS, Poly, built
from .._settings import Limits, current
from ._conversion import as_expression, in_alphabetical_order
from ._fallback import LeftToSymPy, or_sympys, timed
from ._normal_forms import ring_of
from ._problem import lead
from ._reader import Read, Reader, expression, refuse_inexact
from ._relations import keeps_gcd
from ._statement import names_extension, problem_of
from ._writer import readable_nodes


@or_sympys
def cancel(f: Any, *gens: Any, **args: Any) -> Any:
    """A rational function in lowest terms; or ``(1, p, q)`` for a pair ``(f, g)``.

    >>> from sympy import sqrt
    >>> from sympy.abc import x
    >>> cancel((x**2 - 3 - sqrt(8)) / (2*x - 2 - 2*sqrt(2)))
    x/2 + 1/2 + sqrt(2)/2
    >>> cancel((x**2 - 2, x**2 - sqrt(2)*x))
    (1, x + sqrt(2), x)
    """
    value = expression(f)
    try:
        return _cancel(value, tuple(map(expression, gens)), args)
    except LimitError as error:
        # With roots for generators SymPy may cancel less, but its answer has the right value.
        if current().limits is None and _is_due_to_roots(error, value):
            raise LeftToSymPy(extends=False) from error
        raise


def _is_due_to_roots(error: LimitError, value: Any) -> bool:
    if error.limit is None:
        # One index is beyond a machine word.
        return any(rational.q >> 31 for rational in value.atoms(sympy.Rational))
    return error.limit == "tower_degree"


def _cancel(value: Any, gens: tuple[Any, ...], args: dict[str, Any]) -> Any:
    if isinstance(value, sympy.Tuple):
        if len(value) != 2:
            raise ValueError(f"expected an expression or a pair, not {value}")
        return (1, *_cancelled(list(value), gens, args))
    if isinstance(value, sympy.MatrixBase):
        return value.applyfunc(lambda entry: cancel(entry, *gens, **args))
    if value.is_Poly or isinstance(value, Expr):
        refuse_inexact(value)
    if not isinstance(value, Expr) or value.is_Rational:
        return value
    if value.has(sympy.Order):
        raise LeftToSymPy(extends=False)
    if not _is_plain(value):
        return _in_parts(value, gens, args)
    # Bringing it over one denominator would lose those that divide a divisor.
    _refuse_zeros([inner for divisor in _divisors(value) for inner in _divisors(divisor)])
    # These decide which constant factors SymPy's numerator and denominator have.
    value = sympy.factor_terms(sympy.signsimp(value), radical=True)
    if not gens and (number := _number(value)) is not None:
        return number
    pair, options = list(value.as_numer_denom()), {**args, "polys": False}
    above, below = _cancelled(pair, gens, options, is_monic=_has_inverse_turn(value))
    if _has_many_roots(value):
        # SymPy has no answer with an extension then, and without one it collects no coefficients.
        return above.expand() / below.expand()
    return above / below


def _has_inverse_turn(value: Expr) -> bool:
    """Whether SymPy clears a root of unity from it as a denominator, which spoils every cosine."""
    turns = (each for each in value.atoms(sympy.exp) if each.is_number and each.is_algebraic)
    return any(each.as_numer_denom()[1] != 1 for each in turns)


def _has_many_roots(value: Expr) -> bool:
    roots = (power for power in value.atoms(sympy.Pow) if power.is_number and power.exp.is_Rational)
    return math.prod(int(root.exp.q) for root in roots) > Limits().tower_degree


def simplify(expr: Any, **args: Any) -> Any:
    """A number in its readable form, or a rational function over a monic denominator.

    Anything else, such as ``sin(x)``, goes to SymPy's `simplify` with the options.

    >>> from sympy import I, cbrt, sqrt
    >>> from sympy.abc import x
    >>> simplify(cbrt(2 + 11*I))
    2 + I
    >>> simplify(1/(x - sqrt(2)) - 1/(x + sqrt(2)))
    2*sqrt(2)/(x**2 - 2)
    """
    value = expression(expr)
    with suppress(LeftToSymPy):
        return _simplified(value)
    with timed():
        return sympy.simplify(value, **args)


def _simplified(value: Any) -> Expr:
    if not isinstance(value, Expr) or not _is_plain(value):
        raise LeftToSymPy(extends=False)
    refuse_inexact(value)
    reader = Reader()
    reads = [reader.read(value), reader.read(sympy.S.One)]
    if not all(generator.is_Symbol for generator in reader.generators(*reads)):
        reads = [reader.read(part) for part in value.as_numer_denom()]
        if not all(generator.is_Symbol for generator in reader.generators(*reads)):
            raise LeftToSymPy(extends=False)
        _refuse_zeros(_divisors(value))
    symbols = in_alphabetical_order(reader.generators(*reads))
    names = [reader.name(symbol) for symbol in symbols]
    above, below = built(reader.nodes, [read.place for read in reads], RATIONALS, names)
    parts = (above, below) if below == 1 else _operations.cancel(above, below).single()
    if parts is None:
        raise DivisionByZeroError("division by zero")
    numerator, denominator = (as_expression(part, names, symbols) for part in parts)
    return numerator / denominator


def is_zero(f: Any) -> bool:
    """Whether a number, or a rational function of symbols, is zero. The answer is proved.

    What is not algebraic, such as ``pi`` or ``sin(x)``, raises `cgcd.NotAlgebraicError`.

    >>> from sympy import S, cos, pi, sqrt
    >>> is_zero(cos(pi/7) - cos(2*pi/7) + cos(3*pi/7) - S(1)/2)
    True
    >>> is_zero(sqrt(10**100 + 1) - 10**50)
    False
    """
    value = expression(f)
    value = value.as_expr() if value.is_Poly else value
    if value.has(sympy.Order):
        raise NotAlgebraicError(f"{value} has an order term")
    reader = Reader()
    reads = [reader.read(value)]
    # Assumptions can leave a symbol one value. Any other has infinitely many.
    if pinned := _pinned(reader.generators(*reads)):
        return is_zero(value.xreplace(pinned))
    if not all(generator.is_Symbol for generator in reader.generators(*reads)):
        reads = [reader.read(part) for part in value.as_numer_denom()]
        for generator in reader.generators(*reads):
            if not generator.is_Symbol:
                raise NotAlgebraicError(f"{generator} is not known to be an algebraic number")
        _refuse_zeros(_divisors(value))
    return not _polys(reader, reads[:1])[0]


def _pinned(generators: list[Expr]) -> dict[Expr, Expr]:
    symbols = {symbol for generator in generators for symbol in generator.free_symbols}
    twos = {symbol: sympy.Integer(2) for symbol in symbols if symbol.is_prime and symbol.is_even}
    return twos | {symbol: sympy.S.Zero for symbol in symbols if symbol.is_zero}


def _polys(reader: Reader, reads: list[Read]) -> list[Poly]:
    names = [reader.name(generator) for generator in reader.generators(*reads)]
    return built(reader.nodes, [read.place for read in reads], RATIONALS, names)


def _divisors(value: Expr) -> list[Expr]:
    return [power.base for power in value.atoms(sympy.Pow) if power.exp.is_negative]


def _refuse_zeros(divisors: list[Expr]) -> None:
    reader = Reader()
    if not all(_polys(reader, [reader.read(each.as_numer_denom()[0]) for each in divisors])):
        raise DivisionByZeroError("division by zero")


def _cancelled(
    pair: list[Any], gens: tuple[Any, ...], args: dict[str, Any], *, is_monic: bool = False
) -> list[Any]:
    are_polys = all(part.is_Poly for part in pair)
    if are_polys:
        problem = problem_of(pair, gens, args, ["polys"])
    else:
        exprs = [part.as_expr() for part in pair]
        problem = problem_of(exprs, gens, {**args, "polys": False}, ["polys"])
    above, below = problem.polys
    if not problem.gens and below:
        return pair
    if problem.denominators:
        above, below = above * problem.denominators[1], below * problem.denominators[0]
    if not keeps_gcd(problem, [above, below]):
        raise LeftToSymPy(extends=True)
    is_extended = above.tower or names_extension(args)
    parts = problem.lowest_terms(above, below, None if is_extended else ring_of([above, below]))
    if is_monic and problem.domain is None:
        scale = lead(parts[1])
        parts = parts[0] / scale, parts[1] / scale
    answer = [problem.expressed(part) for part in parts]
    if args.get("polys") and not are_polys:
        return [sympy.Poly(part, *problem.gens) for part in answer]
    return answer


def _number(value: Expr) -> Expr | None:
    """An algebraic number: expanded as SymPy leaves it, unless it has a shorter form."""
    reader = Reader()
    read = reader.read(value)
    if not read.is_number:
        return None
    [number] = _polys(reader, [read])
    if isinstance(constant := sum(number.coefficients()), Rational):
        return sympy.Rational(constant)
    expanded = value.expand()
    if len(readable_nodes(number)[-1][1]) > sympy.count_ops(expanded):
        # A long sum is slow to write, and cannot be the shorter.
        return expanded
    return min(expanded, as_expression(number, (), ()), key=sympy.count_ops)


def _is_plain(value: Expr) -> bool:
    return bool(value.is_commutative) and not value.has(sympy.Piecewise)


def _in_parts(value: Any, gens: tuple[Any, ...], args: dict[str, Any]) -> Any:
    """Cancels around and inside what is no polynomial: a Piecewise, or what does not commute."""
    if value.is_Add or value.is_Mul:
        plain, others = sympy.sift(value.args, _is_plain, binary=True)
        return value.func(*(cancel(part, *gens, **args) for part in (value.func(*plain), *others)))
    if isinstance(value, sympy.Piecewise):
        return value.func(*((cancel(piece, *gens, **args), where) for piece, where in value.args))
    if not value.args or value.is_Matrix:
        return value
    return value.func(*(cancel(part, *gens, **args) for part in value.args))
