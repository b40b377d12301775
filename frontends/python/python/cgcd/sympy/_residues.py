"""Long products under a modulus, which SymPy would expand over the integers."""

from collections.abc import Mapping, Sequence
from typing import Any

import sympy
from sympy import Expr
from sympy.polys.polyoptions import Options
from sympy.polys.polyutils import _sort_gens

from .._poly import RATIONALS, built
from .._settings import current
from ._assembly import added, with_powers
from ._reader import Reader
from ._writer import Writer

_LONG_PRODUCT = 64


def expanded_modulo(
    exprs: list[Any], gens: Sequence[object], options: Mapping[str, Any]
) -> tuple[list[Any], Sequence[Expr]] | None:
    """Congruent operands and their gens, where SymPy would expand something long over Z first."""
    modulus = options.get("modulus")
    if not modulus or options.keys() & {"wrt", "sort", "gens", "expand"}:
        return None
    if any(expr.is_Poly for expr in exprs) or not any(map(_has_long_product, exprs)):
        return None
    reader = Reader()
    reads = [reader.read(expr) for expr in exprs]
    found = reader.generators(*reads)
    listed = Options(gens, {}).gens if gens else _sort_gens(found)
    has_integers = all(
        node[0] == "variable" or (node[0] == "sum" and all(term[1] == 1 for term in node[1]))
        for node in reader.nodes
    )
    if not (has_integers and all(gen.is_Symbol for gen in found) and 1 < modulus < 2**63):
        return None
    if not sympy.isprime(modulus):
        return None
    names, settings = list(map(reader.name, found)), current()._replace(modulus=int(modulus))
    polys = built(reader.nodes, [read.place for read in reads], RATIONALS, names, settings)
    writer = Writer(reader, found)
    terms = (writer.coefficients(poly, names).items() for poly in polys)
    return [added(with_powers(c, found, key) for key, c in each) for each in terms], listed


def _has_long_product(expr: Expr) -> bool:
    """Whether some power or product in it has many sums as factors."""

    def sums(part: Expr) -> int:
        if part.is_Pow and part.exp.is_Integer:
            return int(part.exp) * sums(part.base)
        if part.is_Add:
            return max(1, *map(sums, part.args))
        return sum(map(sums, part.args)) if part.is_Mul else 0

    return sums(expr) >= _LONG_PRODUCT
