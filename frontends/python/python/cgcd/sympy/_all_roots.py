"""Every complex root, in SymPy's order and spelling.

The library finds each root's minimal polynomial and orders the real ones. A `CRootOf` is only that
polynomial and an index, so SymPy neither factors nor, over QQ, isolates anything.
"""

import math
from bisect import bisect_left
from contextlib import suppress
from typing import Any, NamedTuple

import sympy
from sympy import Expr
from sympy.polys.polyroots import preprocess_roots

from .. import _native
from .._nodes import push
from .._operations import minpoly, roots
from .._poly import RATIONALS, Poly, built
from .._settings import current
from ._fallback import LeftToSymPy, timed
from ._reader import Reader, expression, refuse_inexact
from ._roots import index_of

#: A primitive polynomial with a positive lead, constant first.
_Integers = tuple[int, ...]
_X = sympy.Symbol("x")


class _Root(NamedTuple):
    value: Poly
    multiplicity: int
    #: Among all the roots, in the library's order.
    rank: int


def all_roots(
    f: Any, multiple: bool = True, radicals: bool = True, extension: bool = False
) -> list[Any]:
    """The roots of a polynomial in one symbol; without `multiple`, pairs with their multiplicities.

    The coefficients may be algebraic numbers, with or without `extension`.

    >>> from sympy import sqrt
    >>> from sympy.abc import x
    >>> all_roots((x**2 + 1) * (x - sqrt(2))**2)
    [sqrt(2), sqrt(2), -I, I]
    >>> all_roots((x**3 - x - 1)**2, multiple=False)[0]
    (CRootOf(x**3 - x - 1, 0), 2)
    """
    value = expression(f)
    with suppress(LeftToSymPy):
        pairs = _with_multiplicities(_read(value), radicals)
        return [root for root, count in pairs for _ in range(count)] if multiple else pairs
    with timed():
        return list(sympy.all_roots(value, multiple, radicals, extension))


def _read(value: Any) -> Poly:
    if value.is_Poly and value.is_univariate and not value.domain.characteristic():
        refuse_inexact(value)
        reader = Reader([sympy.Dummy()])
        reads = {power: reader.read(c) for (power,), c in value.terms()}
        terms = [(1, 1, [(0, power), (read.place, 1)]) for power, read in reads.items()]
        is_ours = all(read.is_number for read in reads.values())
        place, name = push(reader.nodes, ("sum", terms)), reader.nodes[0][1]
    elif isinstance(value, Expr) and value.is_commutative and len(value.free_symbols) == 1:
        [symbol] = value.free_symbols
        reader = Reader([symbol])
        read = reader.read(value)
        is_ours = symbol.is_Symbol and reader.generators(read) == [symbol]
        place, name = read.place, reader.name(symbol)
    else:
        is_ours = False
    if is_ours and (poly := built(reader.nodes, [place], RATIONALS, [name])[0]).degree() > 0:
        return poly
    raise LeftToSymPy(extends=False)


def _with_multiplicities(poly: Poly, radicals: bool) -> list[tuple[Expr, int]]:
    found = [_Root(*pair, rank) for rank, pair in enumerate(roots(poly).single())]
    real_count = bisect_left(
        found, True, key=lambda r: not _native.is_real(r.value._value, current())
    )
    families: dict[_Integers, list[_Root]] = {}
    for root in found:
        families.setdefault(_minimal(root.value), []).append(root)
    reals: dict[int, tuple[Expr, int]] = {}
    others: dict[Any, list[tuple[Expr, int]]] = {}
    with timed():
        scale = _scale(poly, list(families))
        for minimal, members in families.items():
            scaled = _sympys(tuple(c * scale**k for k, c in enumerate(minimal))).primitive()[1]
            spelled = [
                scale * sympy.CRootOf._postprocess_root((scaled, index), radicals)
                for index in range(len(minimal) - 1)
            ]
            for root, expr in _matched(minimal, members, spelled, real_count):
                if root.rank < real_count:
                    reals[root.rank] = (expr, root.multiplicity)
                else:
                    others.setdefault(scaled, []).append((expr, root.multiplicity))
    listed = [reals[rank] for rank in range(real_count)]
    return listed + [pair for factor in sympy.ordered(others) for pair in others[factor]]


def _matched(
    minimal: _Integers, members: list[_Root], spelled: list[Expr], real_count: int
) -> list[tuple[_Root, Expr]]:
    """Some roots of one polynomial, each with its expression, in the order of those."""
    multiplicities = {root.multiplicity for root in members if root.rank >= real_count}
    if len(members) == len(spelled) and len(multiplicities) <= 1:
        # Both orders agree on the real roots, and nothing tells the others apart here.
        return list(zip(members, spelled, strict=True))
    by_index = {index_of(root.value._nodes(), minimal): root for root in members}
    pairs = [(root, spelled[index]) for index, root in by_index.items() if root.rank < real_count]
    for expr in spelled:
        if len(pairs) == len(members):
            break
        reader = Reader()
        place = reader.read(expr).place
        root = by_index.get(index_of(reader.nodes[: place + 1], minimal))
        if root is not None and root.rank >= real_count:
            pairs.append((root, expr))
    return pairs


def _minimal(root: Poly) -> _Integers:
    nodes = root._nodes()
    if nodes[0][0] == "rootof" and nodes[1:] == [("sum", [(1, 1, [(0, 1)])])]:
        return tuple(nodes[0][1])
    return _cleared(minpoly(root).single())


def _cleared(poly: Poly) -> _Integers:
    coefficients: list[Any] = poly.coefficients()
    common = math.lcm(*(c.denominator for c in coefficients))
    return tuple(int(c * common) for c in coefficients)


def _sympys(coefficients: _Integers) -> Any:
    return sympy.PurePoly(coefficients[::-1], _X)


def _scale(poly: Poly, minimals: list[_Integers]) -> int:
    """What SymPy takes out of all the roots, as in ``2*CRootOf(x**3 + x + 1, 0)``."""
    if poly._value.is_typed:
        poly = math.prod(map(Poly, minimals), start=Poly(1))
    return int(preprocess_roots(_sympys(_cleared(poly)))[0])
