"""Between `cgcd.Poly` and SymPy's expressions. A variable and a symbol meet by name."""

from collections.abc import Iterable, Sequence
from typing import Any

import sympy
from sympy import Expr

from .._errors import InputError, NotAlgebraicError
from .._poly import Poly, Tower, TowerLike, built
from ._assembly import added, with_powers
from ._fallback import LeftToSymPy, timed
from ._reader import Reader, expression, refuse_inexact
from ._writer import Writer


def to_sympy(poly: Poly, *symbols: Any) -> Expr:
    """The expression. Variables and generators become plain symbols, or the `symbols` so named.

    >>> import cgcd
    >>> to_sympy(cgcd.Poly("x^2 - 2*cos(pi/7)*x + 1"))
    x**2 - 2*x*cos(pi/7) + 1
    >>> to_sympy(cgcd.Poly("(x + z)^2", tower="z^2 - 2"))
    x**2 + 2*x*z + 2
    """
    if not isinstance(poly, Poly):
        raise TypeError(f"expected a cgcd.Poly, not {type(poly).__name__}")
    named, names = _by_name(symbols), (*poly.vars, *poly.tower.generators)
    return as_expression(poly, names, [named.get(name, sympy.Symbol(name)) for name in names])


def as_expression(poly: Poly, names: Sequence[str], symbols: Sequence[Expr]) -> Expr:
    """With the symbols for these names, and numbers in the library's forms alone."""
    with timed():
        coefficients = Writer(Reader(), ()).coefficients(poly, names)
    return added(with_powers(c, symbols, key) for key, c in coefficients.items())


def from_sympy(f: Any, *gens: Any, tower: TowerLike = None) -> Poly:
    """A polynomial in symbols with algebraic coefficients, as an expression or a `sympy.Poly`.

    The main variables are the `gens`, or a `sympy.Poly`'s, or else go in alphabetical order. A
    symbol with the name of a generator of the `tower` is that generator.

    >>> from sympy import sqrt
    >>> from sympy.abc import x, y, z
    >>> from_sympy((y + sqrt(2)*x)**2)
    Poly('2*x^2 + 2*sqrt(2)*x*y + y^2', vars='x, y')
    >>> from_sympy(x + z**3, tower="z^2 - 2")
    Poly('x + 2*z', tower='z^2 - 2')
    """
    value, ring, reader = expression(f), Tower(tower), Reader()
    refuse_inexact(value)
    if value.is_Poly and value.domain.characteristic():
        raise InputError(f"a cgcd.Poly has no modulus, and the domain {value.domain} has one")
    try:
        read = reader.read(value.as_expr() if value.is_Poly else value)
    except (LeftToSymPy, sympy.PolynomialError) as error:
        raise NotAlgebraicError(f"{value} is not a polynomial") from error
    found = reader.generators(read)
    if foreign := [each for each in found if not each.is_Symbol]:
        raise NotAlgebraicError(f"{foreign[0]} is neither a symbol nor an algebraic number")
    listed = gens or (value.gens if value.is_Poly else ())
    named = _by_name([*listed, *in_alphabetical_order(found)])
    names = [name for name in named if name not in ring.generators]
    if gens and (missing := [name for name in names if named[name] not in gens]):
        raise InputError(f"`{missing[0]}` is neither a generator nor listed in `gens`")
    ours = {reader.name(symbol): symbol.name for symbol in found}
    nodes = [("variable", ours[n[1]]) if n[0] == "variable" else n for n in reader.nodes]
    return built(nodes, [read.place], ring, names)[0]


def in_alphabetical_order(symbols: Iterable[Expr]) -> list[Expr]:
    """The command's order, with ``z2`` before ``z10``."""

    def key(symbol: Expr) -> tuple[str, int, str]:
        stem = symbol.name.rstrip("0123456789")
        return stem, len(symbol.name), symbol.name

    return sorted(symbols, key=key)


def _by_name(symbols: Iterable[Any]) -> dict[str, Expr]:
    named: dict[str, Expr] = {}
    for symbol in symbols:
        if not isinstance(symbol, sympy.Symbol):
            raise TypeError(f"expected a Symbol, not {symbol!r}")
        if named.setdefault(symbol.name, symbol) != symbol:
            raise InputError(f"two different symbols have the name `{symbol.name}`")
    return named
